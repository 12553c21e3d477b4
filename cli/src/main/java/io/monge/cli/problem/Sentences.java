package io.monge.cli.problem;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.cli.run.Session;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn two sentences into two clouds of word vectors. */
public final class Sentences {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+(?:['’-][\\p{L}\\p{M}\\p{N}]+)*");

    @Option(
            names = "--sentences",
            arity = "2",
            paramLabel = "TEXT",
            description = "Two sentences to align word by word, in place of points.")
    List<String> texts = new ArrayList<>();

    @Option(
            names = "--vectors",
            paramLabel = "FILE",
            description = "Their word vectors, in GloVe's or word2vec's text format.")
    @Nullable
    String vectors;

    /** The form in which words are compared: in lower case, and with a plain apostrophe for a typographic one. */
    public static String key(String word) {
        return Normalizer.normalize(word.strip(), Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replace('’', '\'');
    }

    public boolean areGiven() {
        return !texts.isEmpty() || vectors != null;
    }

    /** The problem between the words that have vectors, at cosine distance unless another metric is named. */
    public TransportOptions.Loaded load(Session session, TransportOptions inputs) {
        if (texts.size() != 2
                || vectors == null
                || !inputs.tables.isEmpty()
                || inputs.cost != null
                || inputs.grid != null) {
            throw new InvalidInputException(
                    "give --sentences with two texts and --vectors FILE, and no tables, --cost or --grid");
        }
        List<List<String>> words = texts.stream()
                .map(text ->
                        WORD.matcher(text).results().map(match -> match.group()).toList())
                .toList();
        Set<String> wanted = words.stream()
                .flatMap(List::stream)
                .flatMap(word -> Stream.of(word, key(word)))
                .collect(Collectors.toSet());
        Map<String, double[]> known = session.files.wordVectors(vectors, wanted);
        List<Labels> labels = new ArrayList<>();
        List<PointCloud> clouds = new ArrayList<>();
        for (List<String> sentence : words) {
            Map<Boolean, List<String>> split = sentence.stream()
                    .collect(
                            Collectors.partitioningBy(word -> known.containsKey(word) || known.containsKey(key(word))));
            List<String> kept = split.getOrDefault(true, List.of());
            if (kept.isEmpty()) {
                throw new InvalidInputException(vectors + " has no vector for any word of '"
                        + String.join(" ", sentence) + "'; check the file and its language");
            } else if (kept.size() < sentence.size()) {
                session.note(
                        "left out the words without a vector: " + Messages.list(split.getOrDefault(false, List.of())));
            }
            labels.add(Labels.of(kept));
            clouds.add(PointCloud.of(kept.stream()
                    .map(word -> known.getOrDefault(word, known.get(key(word))))
                    .toArray(double[][]::new)));
        }
        Metric metric = inputs.points.metric == null ? Metric.cosine() : inputs.points.metric(session);
        return inputs.complete(
                session, Geometry.between(clouds.get(0), clouds.get(1), metric), labels.get(0), labels.get(1), null);
    }
}
