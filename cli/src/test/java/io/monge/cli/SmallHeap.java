package io.monge.cli;

import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.cli.Kind.Shape;
import io.monge.core.Monge;
import io.monge.sinkhorn.Entropy;
import io.monge.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * A program that grows every kind of problem, square, wide and tall, until it is refused or its data fill a good part
 * of the heap. It prints a line for each solve. The arguments are the growth, the threads, and any kinds to keep to.
 */
final class SmallHeap {
    private static final long HEAP = Runtime.getRuntime().maxMemory();
    private static final int FEW = 8;
    private static final Set<Kind> MATRICES = EnumSet.of(Kind.ENTROPIC_MATRIX, Kind.BRIDGE);

    /** These compare a side with itself, which takes too long for a very long side. */
    private static final Set<Kind> SQUARE_ONLY = EnumSet.of(Kind.DIVERGENCE, Kind.ROBUST_SORTING);

    private static final Set<Kind> DETECTIONS = EnumSet.of(Kind.OUTLIERS, Kind.TRUNCATED_OUTLIERS);
    private static final Set<Kind> GRIDS = EnumSet.of(Kind.ENTROPIC_GRID);

    private final Monge monge;
    private final double growth;

    private SmallHeap(Monge monge, double growth) {
        this.monge = monge;
        this.growth = growth;
    }

    public static void main(String[] arguments) {
        try (Monge monge =
                Monge.builder().threads(Integer.parseInt(arguments[1])).build()) {
            SmallHeap heap = new SmallHeap(monge, Double.parseDouble(arguments[0]));
            List<Kind> named =
                    Arrays.stream(arguments).skip(2).map(Kind::valueOf).toList();
            (named.isEmpty() ? List.of(Kind.values()) : named).forEach(heap::growEachWay);
            if (named.isEmpty()) {
                heap.warmStartAgainAndAgain();
                heap.keepManyResults();
            }
        }
        System.out.println("done");
    }

    private void growEachWay(Kind kind) {
        if (!GRIDS.contains(kind)) {
            // From where dense iterates fit, to where not even one matrix of costs does.
            int dimension = kind == Kind.DIVERGENCE || kind == Kind.ENTROPIC ? 24 : 2;
            double largest = Math.sqrt(HEAP / (MATRICES.contains(kind) ? 20.0 : 10.0));
            grow(kind, largest / 12, largest, size -> new Shape(size, size, dimension));
        }
        if (!SQUARE_ONLY.contains(kind)) {
            grow(kind, HEAP / 4000.0, HEAP / 200.0, size -> new Shape(FEW, size, 2));
        }
        if (!SQUARE_ONLY.contains(kind) && !GRIDS.contains(kind) && !DETECTIONS.contains(kind)) {
            grow(kind, HEAP / 4000.0, HEAP / 250.0, size -> new Shape(size, FEW, 2));
        }
        if (Set.of(Kind.EXACT, Kind.ENTROPIC, Kind.ROBUST, Kind.OUTLIERS).contains(kind)) {
            grow(kind, HEAP / 4000.0, HEAP / 700.0, size -> new Shape(100, size, 30));
        }
    }

    private void grow(Kind kind, double least, double most, IntFunction<Shape> shapes) {
        int steps = (int) (Math.log(most / least) / Math.log(growth));
        for (int step = steps; step >= 0; step--) {
            if (!isAnswered(kind, shapes.apply((int) (most / Math.pow(growth, step))))) {
                return;
            }
        }
    }

    private boolean isAnswered(Kind kind, Shape shape) {
        System.out.print(kind + " " + shape + ": ");
        System.out.flush();
        Problem<?> problem = kind.problem(shape);
        try {
            var outcome =
                    monge.solve(problem, kind.options().withMaxIterations(3)).outcome();
            System.out.println("answered in " + outcome.effort().elapsed().toMillis() + " ms");
            return true;
        } catch (InvalidInputException e) {
            if (!e.getMessage().contains("memory budget")) {
                throw e;
            }
            System.out.println("refused: " + e.getMessage());
            return false;
        }
    }

    /** If each result held the one that it started from, these would be several heaps. */
    private void warmStartAgainAndAgain() {
        Geometry grid = Geometry.grid(20, 25, 20);
        Samples samples = new Samples(1);
        SolveOptions options = SolveOptions.defaults().withMaxIterations(1);
        for (long held = 0; held < 2 * HEAP; held += 100L * grid.rows()) {
            options = options.withWarmStart(monge.solve(
                    Transport.over(grid)
                            .withWeights(samples.weights(grid.rows()), samples.weights(grid.rows()))
                            .regularizedBy(Entropy.of(2)),
                    options));
        }
    }

    /** Each of these solves stores a matrix of a fifth of the heap, which its plan must be able to do without. */
    private void keepManyResults() {
        int size = (int) Math.sqrt(HEAP / 40.0);
        Transport problem = new Shape(size, size, 24).entropic();
        List<TransportResult> results = new ArrayList<>();
        List<Double> entries = new ArrayList<>();
        for (int k = 0; k < 7; k++) {
            results.add(monge.solve(problem));
            entries.add(results.get(k).plan().get(0, 0));
        }
        for (TransportResult result : results) {
            result.plan().get(size - 1, 0);
            entries.add(result.plan().get(0, 0));
        }
        if (entries.stream().distinct().count() > 1) {
            throw new IllegalStateException("a plan changed when its costs were computed again: " + entries);
        }
    }
}
