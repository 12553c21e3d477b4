package io.monge.cli.sample;

import io.monge.api.constraint.Constraint;
import io.monge.api.data.LabelledPoints;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Output.Form;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;

/** A plugin whose command reads an input of every role, and says what it was given. Its other kinds are faulty. */
public final class EchoPlugin implements Plugin {
    private static final Input QUERY = Input.points("query", "One table.").positional();
    private static final Input OTHERS =
            Input.pointSets("others", "More tables.").positional();
    private static final Input APART =
            Input.separatePoints("apart", "A table of its own.").optional();
    private static final Input COST =
            Input.matrix("cost", "100% of the ${costs}.").optional();
    private static final Input MASS =
            Input.weights("mass", "Weights for the query.").optional();
    private static final Input SURVEY = Input.table("survey", "Answers.").optional();
    private static final Input PHOTO = Input.picture("photo", "A picture.").optional();
    private static final Input METRIC = Input.metric("metric", "The cost.", "cityblock");
    private static final Input CONSTRAINT = Input.constraints("constraint", "A constraint.");
    private static final Parameter<Integer> TOP =
            Parameter.integer("top", "how many").within("above 0", n -> n > 0).withDefault("3");
    private static final Parameter<Boolean> POLITE =
            Parameter.flag("polite", "whether to greet").withDefault("true");
    private static final Parameter<Boolean> LOUD =
            Parameter.flag("loud", "whether to warn").withDefault("false");
    private static final Output PLAN = Output.of(Form.PLAN, "plan", "Write the plan");
    private static final Output POINTS = Output.of(Form.MATRIX, "points", "Write the points");
    private static final Output COPY = Output.of(Form.PICTURE, "copy", "Write the picture");

    @Override
    public String name() {
        return "echoes";
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(
                new Echo("echo", TOP),
                new Echo("solve", TOP),
                new Echo("clash", Parameter.flag("json", "taken")),
                new Echo("twice", LOUD));
    }

    private record Echo(String name, Parameter<?> extra) implements ProblemKind<Transport, TransportResult> {
        @Override
        public String description() {
            return "Say what was given.";
        }

        @Override
        public String example() {
            return "a.csv b.csv";
        }

        @Override
        public List<Input> inputs() {
            return List.of(QUERY, OTHERS, APART, COST, MASS, SURVEY, PHOTO, METRIC, CONSTRAINT);
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(extra, LOUD, POLITE);
        }

        @Override
        public List<Output> outputs() {
            return List.of(PLAN, POINTS, COPY);
        }

        @Override
        public Transport problem(Request request) {
            LabelledPoints query = request.points(QUERY);
            LabelledPoints other = request.pointSets(OTHERS).get(0);
            Geometry geometry = request.has(COST)
                    ? Geometry.of(request.matrix(COST, query.labels(), other.labels()))
                    : Geometry.between(query.cloud(), other.cloud(), request.metric(METRIC));
            double[] weights = request.has(MASS) ? request.weights(MASS, query.labels()) : query.weights();
            return Transport.over(geometry)
                    .withMargins(Margins.ofSource(weights, other.cloud().size()))
                    .subjectTo(request.constraints(CONSTRAINT, query.labels(), other.labels())
                            .toArray(Constraint[]::new));
        }

        @Override
        public void describe(Transport problem, TransportResult result, Request request, Description description) {
            LabelledPoints query = request.points(QUERY);
            List<LabelledPoints> others = request.pointSets(OTHERS);
            description.labelObstacles(query.labels(), others.get(0).labels());
            description.headline("<b>" + others.size() + " others");
            description.field("given", Arrays.asList(request.arguments().get(TOP), null, new int[] {others.size()}));
            description.field("polite", request.arguments().get(POLITE));
            if (request.arguments().get(LOUD)) {
                description.warning("it is loud");
            }
            if (request.has(APART)) {
                description.field("apart", request.points(APART).cloud().dimension());
            }
            if (request.has(SURVEY)) {
                description.field(
                        "survey",
                        request.table(SURVEY).stream()
                                .map(column -> column.isNumeric() ? column.numbers() : column.texts())
                                .toList());
            }
            if (request.has(PHOTO)) {
                description.picture("Photo", request.picture(PHOTO)).savedTo(COPY);
            }
            description.points("Points", others).savedTo(POINTS);
            if (result.hasPlan()) {
                description.plan("Moves", result.plan(), query, others.get(0)).savedTo(PLAN);
            }
        }
    }
}
