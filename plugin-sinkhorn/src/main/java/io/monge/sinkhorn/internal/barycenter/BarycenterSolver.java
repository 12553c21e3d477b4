package io.monge.sinkhorn.internal.barycenter;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.geometry.DenseGeometry;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import java.util.Optional;

/** The entropic barycenter, and its debiased form. */
public final class BarycenterSolver implements Solver<Barycenter, BarycenterResult> {
    @Override
    public String name() {
        return "sinkhorn-barycenter";
    }

    @Override
    public Class<Barycenter> problemType() {
        return Barycenter.class;
    }

    @Override
    public Support supports(Barycenter problem) {
        if (problem.regularization()
                .filter(term -> term.regularizer().isEntropic())
                .isEmpty()) {
            return Support.no("it needs the entropy regularizer");
        } else if (problem.measures().stream()
                .anyMatch(measure -> measure.geometry().hasBarredPairs())) {
            return Support.no("it takes no barred pairs");
        }
        return problem.isDebiased() && withinSupport(problem).isEmpty()
                ? Support.no(
                        "debiasing needs the costs within the support, so points, a grid or one symmetric cost matrix")
                : Support.yes(Support.SPECIALIZED).ifEach(problem.constraints(), set -> false);
    }

    /** The costs between the support's own points. One symmetric matrix for all measures is taken to be those. */
    static Optional<Geometry> withinSupport(Barycenter problem) {
        Geometry first = problem.measures().get(0).geometry();
        if (first instanceof PointGeometry points) {
            return Optional.of(Geometry.between(points.sources(), points.sources(), points.metric()));
        }
        return Optional.of(first)
                .filter(geometry -> isSymmetric(geometry)
                        && problem.measures().stream()
                                .allMatch(measure -> measure.geometry().equals(geometry)));
    }

    private static boolean isSymmetric(Geometry geometry) {
        boolean symmetric = geometry.rows() == geometry.columns();
        for (int i = 0; symmetric && geometry instanceof DenseGeometry && i < geometry.rows(); i++) {
            for (int j = 0; j < i; j++) {
                double cost = geometry.cost(i, j);
                symmetric &= Math.abs(cost - geometry.cost(j, i)) <= 1e-6 * Math.abs(cost);
            }
        }
        return symmetric;
    }

    @Override
    public BarycenterResult solve(Barycenter problem, SolverContext context) {
        return new BregmanBarycenter(problem, context).solve();
    }
}
