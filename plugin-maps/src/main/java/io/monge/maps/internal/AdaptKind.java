package io.monge.maps.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.LabelledPoints;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.transport.TransportResult;
import io.monge.maps.DomainAdaptation;
import io.monge.maps.NearestNeighbour;
import java.util.List;
import java.util.Set;

/** Domain adaptation for people who work with files: {@code monge adapt}. The points' labels are their classes. */
final class AdaptKind implements ProblemKind<DomainAdaptation, TransportResult> {
    private static final Parameter<Double> STRENGTH =
            Parameter.number("strength", "the weight of the classes, in mean costs; 0 ignores them (default 4)");

    @Override
    public String name() {
        return "adapt";
    }

    @Override
    public String description() {
        return "Move labelled points onto another table, keeping each class together.";
    }

    @Override
    public String example() {
        return "examples/readings-old.csv examples/readings-new.csv --label-column class --out moved.csv";
    }

    @Override
    public List<Input> inputs() {
        return List.of(Moves.SOURCE, Moves.TARGET, Moves.APPLY);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STRENGTH);
    }

    @Override
    public List<Output> outputs() {
        return List.of(Moves.OUT);
    }

    @Override
    public DomainAdaptation problem(Request request) {
        List<String> classes = request.points(Moves.SOURCE).labels().names();
        if (Set.copyOf(classes).size() == classes.size()) {
            throw new InvalidInputException(
                    "no two points of " + request.origin(Moves.SOURCE)
                            + " share a label, so it has no classes; name their column as the label column, or use interpolate");
        }
        DomainAdaptation problem = DomainAdaptation.of(Moves.transport(request), classes);
        return request.arguments().find(STRENGTH).map(problem::withStrength).orElse(problem);
    }

    @Override
    public void describe(DomainAdaptation problem, TransportResult result, Request request, Description description) {
        if (!result.hasPlan()) {
            return;
        }
        String headline = Moves.describe(result, 1, request, description) + " points moved";
        LabelledPoints sources = request.points(Moves.SOURCE);
        LabelledPoints targets = request.points(Moves.TARGET);
        List<String> classes = sources.labels().names();
        List<String> truth = targets.labels().names();
        if (!truth.isEmpty() && Set.copyOf(classes).containsAll(truth)) {
            double before = NearestNeighbour.accuracy(sources.cloud(), classes, targets.cloud(), truth);
            double after =
                    NearestNeighbour.accuracy(PointCloud.of(result.barycentricMap()), classes, targets.cloud(), truth);
            description.field("accuracyBefore", before);
            description.field("accuracyAfter", after);
            headline += "; the nearest source has the class of " + Messages.number(100 * after, 3)
                    + "% of the targets, against " + Messages.number(100 * before, 3) + "% before";
            if (after < before) {
                description.warning(
                        "moving the points lowered the accuracy; do the classes have the same shares in both tables?");
            }
        }
        description.headline(headline);
    }
}
