package io.monge.cli.report;

import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.cli.write.TextTable;
import io.monge.io.Contents;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Cards for the tables, points and pictures that any kind of problem can describe. */
public final class DataFigures {

    /** A picture is thinned to at most this many pixels a side. */
    private static final int PIXELS = 480;

    private DataFigures() {}

    /** A table's first rows. */
    public static Markup table(String title, String caption, List<String> header, List<? extends List<?>> rows) {
        List<List<String>> shown = TextTable.cells(rows);
        String more = rows.size() > shown.size()
                ? " The first " + shown.size() + " of " + rows.size() + " rows are shown."
                : "";
        return Markup.card(title, caption + more, Markup.table(header, shown));
    }

    /** Sets of points in a colour each. */
    public static Markup points(String title, String caption, List<LabelledPoints> sets) {
        Projection projection = new Projection(
                sets.get(0).axes().names(),
                sets.stream().map(LabelledPoints::cloud).toList());
        Chart chart = projection.chart();
        int shown = Math.min(sets.size(), Chart.COLOURS.size());
        List<String> names =
                FileNames.shortened(sets.stream().map(LabelledPoints::name).toList());
        for (int k = 0; k < shown; k++) {
            chart.key(names.get(k), Chart.COLOURS.get(k));
        }
        // The smaller a set, the later it is drawn, so that it is not hidden.
        IntStream.range(0, shown)
                .boxed()
                .sorted(Comparator.comparingInt(k -> -sets.get(k).cloud().size()))
                .forEach(k -> projection.scatter(
                        chart, sets.get(k).cloud(), i -> true, sets.get(k).labels(), Chart.COLOURS.get(k)));
        boolean sampled = sets.stream().anyMatch(set -> set.cloud().size() > Projection.POINTS);
        return Markup.card(
                title,
                caption
                        + (sampled ? " Large sets are sampled evenly." : "")
                        + (shown < sets.size() ? " The first " + shown + " sets are shown." : ""),
                chart.draw());
    }

    /** A picture, within the page. */
    public static Markup picture(String title, String caption, Picture picture) {
        int stride = (Math.max(picture.height(), picture.width()) + PIXELS - 1) / PIXELS;
        int height = (picture.height() + stride - 1) / stride;
        int width = (picture.width() + stride - 1) / stride;
        Picture small = new Picture(height, width, Matrix.ofRows(height * width, 4, (pixel, out) -> picture.colours()
                .copyRow(pixel / width * stride * picture.width() + pixel % width * stride, out)));
        double zoom = (double) PIXELS / Math.max(height, width);
        return Markup.card(
                title,
                caption,
                Markup.svg(
                        width * zoom,
                        height * zoom,
                        Markup.element(
                                "image style='image-rendering:pixelated' width=? height=? href=?",
                                width * zoom,
                                height * zoom,
                                Markup.dataAddress(Contents.png(small)))));
    }
}
