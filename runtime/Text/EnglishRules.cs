namespace CompiledTagger;

/// <summary>The strings that English tokenization treats specially.</summary>
internal static class EnglishRules
{
    private const string Titles =
        "mr.|mrs.|ms.|messrs.|dr.|drs.|prof.|rev.|fr.|hon.|gen.|col.|lt.|maj.|capt.|sgt.|cpl.|pvt.|adm.|cmdr.|gov.|sen.|rep.|pres.|" +
        "mt.|vs.|v.|cf.|e.g.|i.e.|viz.|attn.|p.s.|ps.";

    private const string Abbreviations =
        "st.|sts.|jr.|sr.|esq.|ph.d.|inc.|corp.|co.|ltd.|bros.|dept.|univ.|assn.|ave.|blvd.|rd.|ste.|hwy.|apt.|ft.|etc.|ect.|approx.|est.|" +
        "jan.|feb.|apr.|jun.|jul.|aug.|sep.|sept.|oct.|nov.|dec.|mon.|tue.|tues.|thu.|thur.|thurs.|fri.|" +
        "calif.|fla.|conn.|mich.|tenn.|ariz.|colo.|lb.|lbs.|oz.|tbsp.|tsp.|yrs.|ext.|tel.|misc.|govt.|eg.|ie.";

    private const string BeforeNumbers = "no.|nos.|vol.|p.|pp.|fig.|figs.|sec.|ch.|art.|mar.|ca.|c.|para.|rm.";

    private const string Splits =
        "can not|gon na|wan na|got ta|out ta|gim me|lem me|du n no|a lot|" +
        "do nt|does nt|did nt|ca nt|wo nt|is nt|are nt|was nt|were nt|has nt|have nt|had nt|would nt|could nt|should nt|ai nt|" +
        "i m|i ve|you re|you ve|they re|they ve|that s|what s|there s|he s|she s|" +
        "w/|w/o|b/c|c/o|n/a|a/c|'em|'til|'cause|'s|'m|'re|'ve|'ll|'d|n't|c++|c#";

    public const string Clitics = "n't|'s|'m|'re|'ve|'ll|'d";

    private const string BoundByHyphen =
        "e|x|co|re|de|un|ex|bi|non|pre|pro|sub|mid|mis|tri|neo|anti|post|semi|mini|vice|over|multi|inter|intra|ultra|micro|macro|" +
        "super|cyber|quasi|pseudo|counter";

    private const string Openers =
        "the|a|an|this|that|these|those|there|it|i|we|you|he|she|they|my|our|your|his|her|their|but|and|so|if|in|on|as|at|for|" +
        "when|what|why|how|who|where|however|also|then|now|please|thanks|thank|do|is|are|all|some|no|not|after|let";

    private const string Units =
        "am|pm|a.m|p.m|k|m|b|bn|mm|cm|km|ft|mi|mph|kg|mg|g|lb|lbs|oz|ml|gb|mb|kb|tb|ghz|mhz|hz|mw|kw|hr|hrs|hour|hours|min|mins|minutes|" +
        "sec|day|days|week|weeks|month|months|yr|yrs|year|years|million|billion";

    private const string Extensions = "com|org|net|edu|gov|doc|docx|xls|xlsx|ppt|pdf|txt|htm|html|jpg|jpeg|gif|png|zip|exe";

    public static void AddTo(WordRules rules)
    {
        rules.Add(Titles.Split('|'), WordRule.Abbreviation | WordRule.Title);
        rules.Add(Abbreviations.Split('|'), WordRule.Abbreviation);
        rules.Add(BeforeNumbers.Split('|'), WordRule.BeforeNumber);
        rules.Add(Splits.Split('|'), WordRule.Split);
        rules.Add(Clitics.Split('|'), WordRule.Suffix);
        rules.Add(BoundByHyphen.Split('|'), WordRule.BoundByHyphen);
        rules.Add(Openers.Split('|'), WordRule.Opener);
        rules.Add(Units.Split('|'), WordRule.Unit);
        rules.Add(Extensions.Split('|'), WordRule.Extension);
    }
}
