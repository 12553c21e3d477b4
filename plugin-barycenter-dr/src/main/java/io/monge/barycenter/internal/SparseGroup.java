package io.monge.barycenter.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Obstacle;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import java.util.List;
import java.util.Optional;

/** Measures in this process whose plans have only bounds and balls, stepped in parallel. */
public final class SparseGroup implements Group, Plans {
    private final List<Part> parts;
    private final List<SparsePlan> plans;
    private final Census census;
    private final SolverContext context;

    SparseGroup(List<Part> parts, Census census, SolverContext context) {
        this.parts = parts;
        this.census = census;
        this.context = context;
        context.reserve(parts.stream().mapToLong(part -> part.size.bytes()).sum(), "the plans");
        // The shares are fixed now, since the plans grow on several threads. A quarter stays for the exact plans.
        double spareCells = 0.75 * (double) context.memoryAvailable() / Candidates.BYTES;
        double bins = parts.stream().mapToDouble(part -> part.bins.length).sum();
        plans = parts.stream()
                .map(part -> new SparsePlan(
                        part,
                        census.costScale(),
                        part.size.cells() + (long) (spareCells * part.bins.length / bins),
                        context))
                .toList();
    }

    /** A problem's measures, as an equally weighted share of all those in the census. */
    public static SparseGroup of(Barycenter share, Census census, SolverContext context) {
        List<Part> parts = Part.of(share, (double) share.measures().size() / census.measures(), context);
        if (!parts.stream().allMatch(part -> part.others.isEmpty())) {
            throw new InvalidInputException(
                    "measures in groups take only capacities, Frobenius balls and caps; drop the other constraints");
        }
        return new SparseGroup(parts, census, context);
    }

    /** Why some plan here cannot exist, where that shows at once. */
    public Optional<Obstacle> obstacle() {
        return Limits.obstacle(parts);
    }

    /** Whether memory has kept some plan from a cell that it would have used. */
    boolean wasCramped() {
        return plans.stream().anyMatch(SparsePlan::wasCramped);
    }

    /** The evidence of these measures. */
    public Evidence evidence() {
        return new LocalEvidence(parts, this, census, context);
    }

    @Override
    public double[] weightedRowSums() {
        double[] sums = new double[parts.get(0).supportSize];
        for (int m = 0; m < parts.size(); m++) {
            context.kernels().addScaled(1.0 / parts.get(m).bins.length, plans.get(m).rowSums, sums, sums.length);
        }
        return sums;
    }

    @Override
    public double advance(double[] barycenter, double step, double anchorWeight) {
        double[] squares = new double[plans.size()];
        context.workers().forEach(plans.size(), plans.get(0).work(), (from, to) -> {
            for (int m = from; m < to; m++) {
                squares[m] = plans.get(m).advance(barycenter, step, anchorWeight);
            }
        });
        return Sums.of(squares);
    }

    @Override
    public double[] movement() {
        return new double[] {
            plans.stream().mapToDouble(SparsePlan::primalMovement).sum(),
            plans.stream().mapToDouble(SparsePlan::dualMovement).sum()
        };
    }

    @Override
    public void restart(double step) {
        plans.forEach(plan -> plan.restart(step));
    }

    @Override
    public Plan plan(int measure) {
        return plans.get(measure).plan();
    }

    @Override
    public Duals duals(int measure) {
        return plans.get(measure).duals();
    }
}
