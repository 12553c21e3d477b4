package io.monge.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.core.Monge;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * Draws small feasible problems of every kind, with awkward weights, units and epsilons, and checks each answer against
 * an independent solver or a property. The system properties {@code problems} and {@code first} choose the seeds, as
 * {@code .ci/differential} does for a long run, and {@code kind} is a pattern for the kinds to keep.
 */
class DifferentialTest {
    private record Kind(String name, int share, Consumer<Trial> check) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("transport", 10, Transports::balanced),
            new Kind("unbalanced", 3, Transports::unbalanced),
            new Kind("partial", 1, Transports::partial),
            new Kind("Wasserstein distance", 1, Distances::wasserstein),
            new Kind("Sinkhorn divergence", 1, Distances::divergence),
            new Kind("bridge", 2, Bridges::bridge),
            new Kind("barycenter", 2, Barycenters::plain),
            new Kind("debiased barycenter", 1, Barycenters::debiased));

    private static final class Counts {
        int problems;
        int confirmed;
        int stopped;
        int wrong;
    }

    @Test
    void nothingSolvedIsWrongAndAlmostNothingStops() {
        int problems = Integer.getInteger("problems", 420);
        int first = Integer.getInteger("first", 0);
        List<Kind> rota = KINDS.stream()
                .flatMap(kind -> Collections.nCopies(kind.share(), kind).stream())
                .toList();
        Map<String, Counts> counts = new TreeMap<>();
        List<String> wrong = new ArrayList<>();
        List<String> stopped = new ArrayList<>();
        try (Monge monge = Monge.builder().threads(1).build()) {
            for (int seed = first; seed < first + problems; seed++) {
                Kind kind = rota.get(seed % rota.size());
                if (!kind.name().matches(System.getProperty("kind", ".*"))) {
                    continue;
                }
                Counts count = counts.computeIfAbsent(kind.name(), name -> new Counts());
                Trial trial = new Trial(seed, monge);
                count.problems++;

                try {
                    kind.check().accept(trial);
                    count.confirmed += trial.confirmed ? 1 : 0;
                } catch (Trial.Stopped e) {
                    count.stopped++;
                    stopped.add(describe(seed, kind, trial, e));
                } catch (AssertionError | RuntimeException e) {
                    count.wrong++;
                    wrong.add(describe(seed, kind, trial, e));
                }
            }
        }
        if (System.getProperty("problems") != null) {
            wrong.forEach(System.out::println);
            stopped.forEach(System.out::println);
            System.out.println("| kind | problems | confirmed independently | stopped | wrong |");
            counts.forEach((name, c) -> System.out.printf(
                    "| %s | %d | %d | %d | %d |%n", name, c.problems, c.confirmed, c.stopped, c.wrong));
        }
        assertThat(wrong).isEmpty();
        assertThat(stopped).hasSizeLessThanOrEqualTo(problems / 1000);
        assertThat(counts.values().stream().mapToInt(count -> count.confirmed).sum())
                .isGreaterThanOrEqualTo(counts.values().stream()
                                .mapToInt(count -> count.problems)
                                .sum()
                        / 2);
    }

    private static String describe(int seed, Kind kind, Trial trial, Throwable failure) {
        return "seed " + seed + ", " + kind.name() + " (" + trial.draw + "): "
                + failure.toString().replaceAll("\\s+", " ");
    }
}
