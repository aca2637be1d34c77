using Microsoft.ML.Tokenizers;
using Passages;

if (args is not [string file, string most] || !File.Exists(file) || !int.TryParse(most, out int budget) || budget < Packer.LeastBudget)
{
    Console.Error.WriteLine($"Name a Markdown file that exists, and the most tokens in a passage, which is at least {Packer.LeastBudget}.");
    return 2;
}

var packer = new Packer(TiktokenTokenizer.CreateForEncoding("o200k_base"), budget);
foreach (Passage passage in packer.Pack(File.ReadAllText(file)))
{
    Console.WriteLine($"----- {passage.Tokens} tokens, from char {passage.Start}\n{passage.Text}\n");
}

return 0;
