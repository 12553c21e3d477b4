package io.monge.bridge.internal;

import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.regularizer.Interval;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Whether any table meets a bridge's sums, and whether only tables on the boundary of the divergence's domain do. */
record Solvability(StandardForm form, SolverContext context) {
    /** Margins count as on the boundary if this fraction of their product table cannot be kept clear of it. */
    private static final double CLEARANCE = 1e-6;

    private static final int RAKING_SWEEPS = 5;

    Optional<Obstacle> obstacle() {
        return negative(form.rowSums, true)
                .or(() -> negative(form.columnSums, false))
                .or(() -> form.divergence.domain().lower() < 0
                        ? unbalancedPart()
                        : hasRoomToSpare() ? Optional.empty() : within(0))
                .map(found -> new Obstacle(
                        found.reason().replace("the barred pairs", "the reference's zeros"),
                        found.rows(),
                        found.columns()));
    }

    /** For a feasible bridge. */
    boolean isOnBoundary() {
        return form.divergence.domain().lower() >= 0 && within(CLEARANCE).isPresent();
    }

    /**
     * A quick proof of feasibility under a ceiling, which spares the maximum flow. It rakes the reference from below; what
     * the rows and columns then still lack can be added as a product table, if every cell has room for that.
     */
    private boolean hasRoomToSpare() {
        Interval domain = form.divergence.domain();
        if (domain.lower() != 0 || Double.isInfinite(domain.upper()) || form.pattern.hasBarredPairs()) {
            return false;
        }
        Kernels kernels = context.kernels();
        int n = form.columnSums.length;
        double[] row = new double[n];
        double[] down = new double[form.rowSums.length];
        double[] across = form.columnSums.clone();
        double[] sums = new double[n];
        for (int sweep = 0; sweep < RAKING_SWEEPS; sweep++) {
            Arrays.fill(sums, 0);
            for (int i = 0; i < down.length; i++) {
                context.checkpoint();
                form.reference.copyRow(i, row);
                down[i] = form.rowSums[i] / kernels.dot(row, across, n);
                kernels.addScaled(down[i], row, sums, n);
            }
            boolean last = sweep == RAKING_SWEEPS - 1;
            Arrays.setAll(
                    across,
                    j -> last ? Math.min(across[j], form.columnSums[j] / sums[j]) : form.columnSums[j] / sums[j]);
        }
        double[] lacking = new double[n];
        Arrays.setAll(lacking, j -> Math.max(0, form.columnSums[j] - across[j] * sums[j]));
        for (int i = 0; i < down.length; i++) {
            form.reference.copyRow(i, row);
            for (int j = 0; j < n; j++) {
                // A cell of the product table is at most what its column lacks.
                if (!(row[j] * (domain.upper() - down[i] * across[j]) > lacking[j])) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Optional<Obstacle> negative(double[] sums, boolean rows) {
        List<Integer> lines =
                IntStream.range(0, sums.length).filter(k -> sums[k] < 0).boxed().toList();
        return lines.isEmpty() && Sums.of(sums) > 0
                ? Optional.empty()
                : Optional.of(new Obstacle(
                        "the sums of the " + (rows ? "rows " : "columns ") + Messages.list(lines)
                                + " (from 0) are below what the divergence's domain allows",
                        rows ? lines : List.of(),
                        rows ? List.of() : lines));
    }

    private Optional<Obstacle> within(double clearance) {
        Interval domain = form.divergence.domain();
        boolean bounded = clearance > 0 || !domain.equals(Interval.NON_NEGATIVE);
        Margins margins = form.margins();
        return context.findObstacle(
                form.pattern,
                margins,
                bounded ? List.of(new DensityBounds(form, domain, clearance / margins.sourceTotal())) : List.of());
    }

    /** With entries of any sign, all that is needed is that each connected part of the pattern has equal totals. */
    private Optional<Obstacle> unbalancedPart() {
        int m = form.rowSums.length;
        int[] leader = IntStream.range(0, m + form.columnSums.length).toArray();
        form.reference.forEachStored((i, j, weight) -> {
            if (weight > 0) {
                leader[find(leader, i)] = find(leader, m + j);
            }
        });
        double[] excess = new double[leader.length];
        for (int node = 0; node < leader.length; node++) {
            excess[find(leader, node)] += node < m ? form.rowSums[node] : -form.columnSums[node - m];
        }
        return IntStream.range(0, leader.length)
                .filter(part -> Math.abs(excess[part]) > 1e-11 * Sums.of(form.rowSums))
                .boxed()
                .findFirst()
                .map(part -> {
                    List<Integer> rows = IntStream.range(0, m)
                            .filter(i -> find(leader, i) == part)
                            .boxed()
                            .toList();
                    List<Integer> columns = IntStream.range(0, leader.length - m)
                            .filter(j -> find(leader, m + j) == part)
                            .boxed()
                            .toList();
                    return new Obstacle(
                            "the reference's zeros cut off the rows [" + Messages.list(rows) + "] and columns ["
                                    + Messages.list(columns) + "] (from 0), whose sums differ by "
                                    + Messages.number(Math.abs(excess[part])),
                            rows,
                            columns);
                });
    }

    private static int find(int[] leader, int node) {
        int root = node;
        while (leader[root] != root) {
            leader[root] = leader[leader[root]];
            root = leader[root];
        }
        return root;
    }

    /** The domain times the reference, narrowed in each open cell by a multiple of the product of its sums. */
    private record DensityBounds(StandardForm form, Interval domain, double narrowing) implements EntryBounds {
        @Override
        public String name() {
            return "the divergence's bounds on the density, " + Messages.number(domain.lower()) + " to "
                    + Messages.number(domain.upper());
        }

        @Override
        public double lower(int row, int column) {
            double weight = form.reference.get(row, column);
            return weight == 0 ? 0 : weight * domain.lower() + room(row, column, weight);
        }

        @Override
        public double upper(int row, int column) {
            double weight = form.reference.get(row, column);
            return weight == 0 ? 0 : weight * domain.upper() - room(row, column, weight);
        }

        private double room(int row, int column, double weight) {
            return Math.min(
                    narrowing * form.rowSums[row] * form.columnSums[column],
                    CLEARANCE * weight * (domain.upper() - domain.lower()));
        }

        @Override
        public boolean hasFloor() {
            return narrowing > 0 || domain.lower() > 0;
        }
    }
}
