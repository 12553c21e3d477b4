package io.monge.benchmarks;

import io.monge.api.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A table of Monge against a peer, printed a row at a time in Markdown. */
final class Comparison {
    private final List<Double> ratios = new ArrayList<>();

    Comparison(String peer) {
        System.out.println("\n| workload | Monge, s | " + peer
                + ", s | ratio | costs | marginal errors |\n| --- | --- | --- | --- | --- | --- |");
    }

    void add(String workload, Timing ours, Timing theirs) {
        ratios.add(theirs.seconds() / ours.seconds());
        row(
                workload,
                Messages.number(ours.seconds(), 3),
                Messages.number(theirs.seconds(), 3),
                Messages.number(theirs.seconds() / ours.seconds(), 3),
                Messages.number(ours.cost(), 7) + " / " + Messages.number(theirs.cost(), 7),
                Messages.number(ours.error(), 1) + " / " + Messages.number(theirs.error(), 1));
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static void header(String... cells) {
        System.out.println();
        row((Object[]) cells);
        row(Collections.nCopies(cells.length, "---").toArray());
    }

    void printMean() {
        System.out.println("geometric mean: "
                + Messages.number(
                        Math.exp(
                                ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN)),
                        3));
    }
}
