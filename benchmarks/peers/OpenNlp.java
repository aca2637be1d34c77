import java.nio.file.*;
import java.util.*;
import opennlp.tools.postag.*;
import opennlp.tools.util.*;

/** Trains OpenNLP's perceptron on train.tsv and tags test.tsv. Prints [accuracy, seconds to train, seconds for a pass of tagging]. */
public class OpenNlp {
    public static void main(String[] args) throws Exception {
        TrainingParameters parameters = new TrainingParameters();
        parameters.put(TrainingParameters.ALGORITHM_PARAM, "PERCEPTRON");
        parameters.put(TrainingParameters.CUTOFF_PARAM, 0);
        List<POSSample> train = read("train.tsv"), test = read("test.tsv");
        long start = System.nanoTime();
        POSModel model = POSTaggerME.train("en", ObjectStreamUtils.createObjectStream(train), parameters, new POSTaggerFactory());
        double training = (System.nanoTime() - start) / 1e9;

        POSTaggerME tagger = new POSTaggerME(model);
        POSEvaluator evaluator = new POSEvaluator(tagger);
        evaluator.evaluate(ObjectStreamUtils.createObjectStream(test));
        double[] passes = new double[15];
        for (int pass = 0; pass < passes.length; pass++) {
            start = System.nanoTime();
            test.forEach(sample -> tagger.tag(sample.getSentence()));
            passes[pass] = (System.nanoTime() - start) / 1e9;
        }

        Arrays.sort(passes);
        System.out.println("\n" + Arrays.toString(new double[] {evaluator.getWordAccuracy(), training, passes[passes.length / 2]}));
    }

    private static List<POSSample> read(String file) throws Exception {
        List<POSSample> samples = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of(file))) {
            String[] fields = line.split("\t"), words = new String[fields.length / 2], tags = new String[fields.length / 2];
            Arrays.setAll(words, index -> fields[2 * index]);
            Arrays.setAll(tags, index -> fields[2 * index + 1]);
            samples.add(new POSSample(words, tags));
        }

        return samples;
    }
}
