package io.monge.cli.kind;

import io.monge.api.Outcome;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Description;
import io.monge.api.spi.Output;
import io.monge.cli.report.DataFigures;
import io.monge.cli.report.Markup;
import io.monge.cli.report.TransportFigures;
import io.monge.cli.run.Session;
import io.monge.cli.write.Summary;
import io.monge.io.Contents;
import io.monge.io.OutputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns what a result says of itself into the summary, the JSON, the output files and the report's cards. */
final class SessionDescription implements Description {
    /** Programs rely on these to tell whether they have an answer. */
    private static final Set<String> RESERVED = Set.of(
            "status",
            "reason",
            "claim",
            "headline",
            "notes",
            "warnings",
            "lowerBound",
            "gap",
            "marginalError",
            "constraintViolation",
            "solver",
            "kernel",
            "iterations",
            "seconds");

    private final Session session;
    private final Summary summary;
    private final Outcome outcome;
    private final KindOptions given;
    private boolean failedCheck;

    SessionDescription(Session session, Summary summary, Outcome outcome, KindOptions given) {
        this.session = session;
        this.summary = summary;
        this.outcome = outcome;
        this.given = given;
    }

    @Override
    public void headline(String sentence) {
        summary.headline(sentence);
    }

    @Override
    public void figure(String field, String caption, double value, int digits) {
        omitRepeatedCost(field, value);
        summary.figure(unreserved(field), caption, value, digits);
    }

    @Override
    public void field(String field, @Nullable Object value) {
        omitRepeatedCost(field, value);
        summary.field(unreserved(field), value);
    }

    /** Where the cost is the kind's distance, people read it once, under that name. */
    private void omitRepeatedCost(String field, @Nullable Object value) {
        if (field.equals("distance")
                && Double.valueOf(outcome.certificate().cost()).equals(value)) {
            summary.omitLine("cost");
        }
    }

    private static String unreserved(String field) {
        if (RESERVED.contains(field)) {
            throw new IllegalStateException("the kind of problem sets the field '" + field + "', which is Monge's own");
        }
        return field;
    }

    @Override
    public void line(String caption, String text) {
        summary.line(caption, text);
    }

    @Override
    public void warning(String warning) {
        session.warn(warning);
    }

    @Override
    public void failCheck() {
        failedCheck = true;
    }

    boolean hasFailedCheck() {
        return failedCheck;
    }

    @Override
    public void labelObstacles(Labels rows, Labels columns) {
        Session.addObstacle(summary, outcome, rows, columns);
    }

    @Override
    public Exhibit table(String title, List<String> header, List<? extends List<?>> rows) {
        Shown shown = new Shown(
                Output.Form.TABLE,
                caption -> List.of(DataFigures.table(title, caption, header, rows)),
                path -> Contents.records(path, header, rows::forEach));
        shown.toSummary = () -> summary.table(header, rows);
        return shown;
    }

    @Override
    public Exhibit matrix(String title, Labels rows, Labels columns, Matrix.RowFiller values) {
        return new Shown(
                Output.Form.MATRIX,
                caption -> List.of(TransportFigures.table(title, caption, rows, columns, values)),
                path -> Contents.table(path, "", rows, columns, values));
    }

    @Override
    public Exhibit plan(String title, Plan plan, Labels rows, Labels columns) {
        return new Shown(
                Output.Form.PLAN,
                caption -> List.of(TransportFigures.table(
                        title,
                        caption.isEmpty() ? TransportFigures.PLAN_CAPTION : caption,
                        rows,
                        columns,
                        plan::copyRow)),
                path -> Contents.plan(path, plan, rows, columns));
    }

    @Override
    public Exhibit plan(String title, Plan plan, LabelledPoints sources, LabelledPoints targets) {
        return new Shown(
                Output.Form.PLAN,
                caption -> TransportFigures.flows(title, caption, plan, sources, targets),
                path -> Contents.plan(path, plan, sources.labels(), targets.labels()));
    }

    @Override
    public Exhibit points(String title, List<LabelledPoints> sets) {
        return new Shown(Output.Form.MATRIX, caption -> List.of(DataFigures.points(title, caption, sets)), path -> {
            List<String> labels = new ArrayList<>();
            List<double[]> rows = new ArrayList<>();
            for (LabelledPoints set : sets) {
                IntStream.range(0, set.cloud().size())
                        .mapToObj(set.labels()::get)
                        .forEach(labels::add);
                rows.addAll(List.of(set.cloud().coordinates().toArray()));
            }
            return Contents.table(
                    path,
                    "point",
                    Labels.of(labels),
                    sets.get(0).axes(),
                    (i, out) -> System.arraycopy(rows.get(i), 0, out, 0, out.length));
        });
    }

    @Override
    public Exhibit picture(String title, Picture picture) {
        return new Shown(
                Output.Form.PICTURE,
                caption -> List.of(DataFigures.picture(title, caption, picture)),
                path -> Contents.png(picture));
    }

    private final class Shown implements Exhibit {
        private final Output.Form form;
        private final Function<Path, OutputFiles.Content> content;
        private String caption = "";
        private boolean hidden;
        private Runnable toSummary = () -> {};

        Shown(Output.Form form, Function<String, List<Markup>> cards, Function<Path, OutputFiles.Content> content) {
            this.form = form;
            this.content = content;
            session.report.add(() -> hidden ? List.of() : cards.apply(caption));
        }

        @Override
        public Exhibit captioned(String sentence) {
            caption = sentence;
            return this;
        }

        @Override
        public Exhibit savedTo(Output output) {
            if (output.form() != form) {
                throw new IllegalStateException("the kind of problem declares '" + output.name() + "' as "
                        + output.form() + ", but saves a " + form + " to it");
            }
            session.outputs.add(given.path(output), content);
            return this;
        }

        @Override
        public Exhibit inSummary() {
            toSummary.run();
            return this;
        }

        @Override
        public Exhibit hidden() {
            hidden = true;
            return this;
        }
    }
}
