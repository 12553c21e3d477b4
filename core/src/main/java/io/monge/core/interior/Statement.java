package io.monge.core.interior;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the interior-point method solves: a {@link ScalingProblem} that may lack a regularizer and have other sets. */
record Statement(
        Geometry geometry,
        Margins margins,
        @Nullable Regularization regularization,
        List<ConvexSet> constraints,
        @Nullable Matrix reference,
        double sourcePenalty,
        double targetPenalty,
        boolean signed) {

    static Statement of(Transport problem) {
        return new Statement(
                problem.geometry(),
                problem.margins(),
                problem.regularization().orElse(null),
                problem.constraints(),
                null,
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                false);
    }

    static Statement of(ScalingProblem problem) {
        return new Statement(
                problem.geometry(),
                problem.margins(),
                problem.regularization(),
                problem.constraints(),
                problem.reference().orElse(null),
                problem.sourcePenalty(),
                problem.targetPenalty(),
                problem.isSigned()
                        && problem.regularization().regularizer().domain().lower() < 0);
    }

    boolean isBalanced() {
        return Double.isInfinite(sourcePenalty) && Double.isInfinite(targetPenalty);
    }
}
