package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.io.layout.NumberStyle;
import io.monge.io.options.ReadOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Word vectors in GloVe's or word2vec's text format: a word and its numbers on each line. */
public final class WordVectors {
    private WordVectors() {}

    /** The vectors of those wanted words that the file has. The other lines are not parsed. */
    public static Map<String, double[]> read(InputStream in, Set<String> wanted) throws IOException {
        Lines lines = new Lines(Encodings.decode(in, ReadOptions.defaults(), note -> {}));
        Map<String, double[]> found = new HashMap<>();
        int dimension = -1;
        for (String line = lines.next(); line != null && found.size() < wanted.size(); line = lines.next()) {
            int space = line.replace('\t', ' ').indexOf(' ');
            boolean header = lines.number() == 1 && line.strip().matches("[0-9]{1,10} [0-9]{1,6}");
            if (header || (space > 0 && dimension < 0)) {
                List<String> rest = Lines.words(line.substring(space));
                dimension = header ? Integer.parseInt(rest.get(0)) : rest.size();
            }
            if (!header && space > 0 && wanted.contains(line.substring(0, space))) {
                double[] vector = Lines.words(line.substring(space)).stream()
                        .mapToDouble(NumberStyle.POINT::parse)
                        .toArray();
                // Some GloVe entries are phrases with spaces in them, which only start like the word.
                if (vector.length > dimension && Double.isNaN(vector[0])) {
                    continue;
                } else if (vector.length != dimension || !Arrays.stream(vector).allMatch(Double::isFinite)) {
                    throw new InvalidInputException("line " + lines.number() + " is not a word and " + dimension
                            + " numbers; give a GloVe or word2vec file in the text format");
                }
                found.putIfAbsent(line.substring(0, space), vector);
            }
        }
        return found;
    }

    /** The lines of a text file. */
    public static List<String> readLines(InputStream in) throws IOException {
        return new BufferedReader(Encodings.decode(in, ReadOptions.defaults(), note -> {}))
                .lines()
                .toList();
    }

    /** The words of a text file, separated by blanks or line ends. */
    public static List<String> readWords(InputStream in) throws IOException {
        Lines lines = new Lines(Encodings.decode(in, ReadOptions.defaults(), note -> {}));
        List<String> words = new ArrayList<>();
        for (String line = lines.next(); line != null; line = lines.next()) {
            words.addAll(Lines.words(line));
        }
        return words;
    }
}
