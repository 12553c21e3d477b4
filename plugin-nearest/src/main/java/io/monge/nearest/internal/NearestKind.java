package io.monge.nearest.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.LabelledPoints;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.nearest.NearestIndex;
import io.monge.nearest.NearestSearch;
import io.monge.nearest.Neighbours;
import io.monge.nearest.Signature;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The search for people who work with files: {@code monge nearest}. */
final class NearestKind implements ProblemKind<NearestSearch, Neighbours> {
    private static final Input CLOUDS = Input.pointSets("clouds", "Tables of points: the query, then the candidates.")
            .positional()
            .optional();
    private static final Input DOCUMENTS = Input.texts(
                    "documents",
                    "A .txt file with a text a line, or a table with a header and the texts in its last column.")
            .optional();
    private static final Input VECTORS = Input.matrix("vectors", "A row for each word: the word, then its vector.")
            .optional();
    private static final Parameter<String> QUERY =
            Parameter.of("query", "text", "the text to compare the documents with", (text, resources) -> text);
    private static final Parameter<Integer> TOP =
            Parameter.integer("top", "how many to find").withDefault("5");
    private static final Parameter<Double> ORDER =
            Parameter.number("wasserstein", "the order p of the distance").withDefault("1");
    private static final Output OUT = Output.of(Output.Form.TABLE, "out", "Write the nearest");

    @Override
    public String name() {
        return "nearest";
    }

    @Override
    public String description() {
        return "Find the clouds or documents nearest to a query.";
    }

    @Override
    public String example() {
        return "examples/couriers.csv examples/orders.csv examples/couriers.csv --top 1";
    }

    @Override
    public List<Input> inputs() {
        return List.of(CLOUDS, DOCUMENTS, VECTORS);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(QUERY, TOP, ORDER);
    }

    @Override
    public List<Output> outputs() {
        return List.of(OUT);
    }

    @Override
    public NearestSearch problem(Request request) {
        boolean text = request.arguments().find(QUERY).isPresent();
        if (request.has(CLOUDS) == text || request.has(DOCUMENTS) != text || request.has(VECTORS) != text) {
            throw new InvalidInputException(
                    "give either tables of points, the query first, or all of " + request.spelling("query") + ", "
                            + request.spelling("documents") + " and " + request.spelling("vectors"));
        }
        List<Signature> all = text
                ? documents(request)
                : request.pointSets(CLOUDS).stream()
                        .map(set -> Signature.of(set.cloud(), set.weights()))
                        .toList();
        return NearestIndex.of(all.subList(1, all.size()))
                .nearest(all.get(0), request.arguments().get(TOP))
                .withOrder(request.arguments().get(ORDER));
    }

    private static Map<String, double[]> vectors(Request request) {
        LabelledMatrix table = request.matrix(VECTORS);
        Map<String, double[]> vectors = new LinkedHashMap<>();
        double[][] rows = table.values().toArray();
        for (int word = 0; word < rows.length; word++) {
            vectors.putIfAbsent(table.rows().get(word), rows[word]);
        }
        return vectors;
    }

    /** The query, and then the documents that have a word with a vector. */
    private static List<Signature> documents(Request request) {
        Map<String, double[]> vectors = vectors(request);
        String query = request.arguments().get(QUERY);
        List<Signature> all = new ArrayList<>();
        all.add(Signature.ofText(query, vectors)
                .orElseThrow(() -> new InvalidInputException("no word of the query '" + query + "' is in "
                        + request.origin(VECTORS) + "; use other words, or give vectors for these")));
        List<String> texts = request.texts(DOCUMENTS);
        List<Integer> skipped = new ArrayList<>();
        for (int k = 0; k < texts.size(); k++) {
            int index = k;
            Signature.ofText(texts.get(k), vectors).ifPresentOrElse(all::add, () -> skipped.add(index));
        }
        if (all.size() == 1) {
            throw new InvalidInputException("no word of " + request.origin(DOCUMENTS) + " is in "
                    + request.origin(VECTORS) + "; give vectors for its words");
        } else if (!skipped.isEmpty()) {
            request.note("skipped " + skipped.size() + " of " + texts.size() + " documents, which have no word in "
                    + request.origin(VECTORS) + "; the first is at index " + skipped.get(0) + " (from 0)");
        }
        return all;
    }

    /** Each candidate's place among what the user gave. */
    private static int[] places(Request request, List<String> labels) {
        IntStream all = IntStream.range(0, labels.size());
        if (!request.has(DOCUMENTS)) {
            return all.toArray();
        }
        Map<String, double[]> vectors = vectors(request);
        return all.filter(k -> Signature.ofText(labels.get(k), vectors).isPresent())
                .toArray();
    }

    @Override
    public void describe(NearestSearch problem, Neighbours result, Request request, Description description) {
        List<String> labels = request.has(DOCUMENTS)
                ? request.texts(DOCUMENTS)
                : request.pointSets(CLOUDS).stream()
                        .skip(1)
                        .map(LabelledPoints::name)
                        .toList();
        int[] places = places(request, labels);
        List<Map<String, Object>> entries = new ArrayList<>();
        for (Neighbours.Neighbour neighbour : result.nearest()) {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("index", places[neighbour.index()]);
            entry.put("label", labels.get(places[neighbour.index()]));
            entry.put("distance", neighbour.distance());
            entries.add(entry);
            String said = labels.get(places[neighbour.index()]) + ", at " + Messages.number(neighbour.distance(), 6);
            if (entries.size() == 1) {
                description.headline("The nearest is " + said);
            } else {
                description.line("number " + entries.size(), said);
            }
        }
        description.field("nearest", entries);
        description.figure("solves", "exact solves", result.solves(), 9);
        description
                .table(
                        "The nearest",
                        List.of("index", "label", "distance"),
                        entries.stream()
                                .map(entry -> List.copyOf(entry.values()))
                                .toList())
                .savedTo(OUT);
    }
}
