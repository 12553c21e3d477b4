package io.monge.gaussian.internal;

import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.gaussian.Gaussian;
import io.monge.gaussian.GaussianBarycenter;
import io.monge.gaussian.GaussianMixture;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** {@code monge gaussian-barycenter}. */
final class AverageKind implements ProblemKind<GaussianBarycenter, GaussianBarycenter.Average> {
    private static final Input TABLES = Input.pointSets("tables", "Tables of points, each of which gives a normal law.")
            .positional();
    private static final Parameter<double[]> WEIGHTS = Parameter.of(
            "weights",
            "numbers with commas between them",
            "how much each table counts (default: equally)",
            (text, resources) -> Arrays.stream(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray());
    private static final Output OUT = Output.of(Output.Form.MATRIX, "out", "Write the covariance");

    @Override
    public String name() {
        return "gaussian-barycenter";
    }

    @Override
    public String description() {
        return "Average several tables' means and covariances by transport.";
    }

    @Override
    public String example() {
        return "examples/wine-barolo.csv examples/wine-barbera.csv --columns alcohol,hue";
    }

    @Override
    public List<Input> inputs() {
        return List.of(TABLES);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(WEIGHTS);
    }

    @Override
    public List<Output> outputs() {
        return List.of(OUT);
    }

    @Override
    public GaussianBarycenter problem(Request request) {
        return new GaussianBarycenter(GaussianMixture.of(
                request.pointSets(TABLES).stream()
                        .map(set -> Gaussian.fit(set.cloud(), set.weights()))
                        .toList(),
                request.arguments().find(WEIGHTS).orElse(new double[0])));
    }

    @Override
    public void describe(
            GaussianBarycenter problem, GaussianBarycenter.Average result, Request request, Description description) {
        if (!result.hasLaw()) {
            return;
        }
        Gaussian law = Units.own(result.law(), request);
        Labels axes = request.pointSets(TABLES).get(0).axes();
        description.headline("The tables lie "
                + Messages.number(Math.sqrt(result.certificate().cost()), 4)
                + " from their average, in the root mean square");
        description.field("mean", law.mean());
        description.field("covariance", List.of(law.covariance().toArray()));
        description.line(
                "mean",
                Messages.list(IntStream.range(0, axes.size())
                        .mapToObj(k -> axes.get(k) + " " + Messages.number(law.mean()[k], 4))
                        .toList()));
        description.table(
                "The average",
                List.of("column", "mean", "standard deviation"),
                IntStream.range(0, axes.size())
                        .mapToObj(k -> List.of(
                                axes.get(k),
                                law.mean()[k],
                                Math.sqrt(law.covariance().get(k, k))))
                        .toList());
        description
                .matrix("Its covariance", axes, axes, law.covariance()::copyRow)
                .savedTo(OUT);
    }
}
