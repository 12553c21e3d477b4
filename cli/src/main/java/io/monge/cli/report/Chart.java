package io.monge.cli.report;

import io.monge.api.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Lines and dots between two axes. */
public final class Chart {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    static final String GREY = "#a9b4be";

    private static final double WIDTH = 520;
    private static final double HEIGHT = 350;
    private static final double LEFT = 74;
    private static final double TOP = 26;
    private static final double RIGHT = WIDTH - 24;
    private static final double BOTTOM = HEIGHT - 42;

    private final Axis across;
    private final Axis up;
    private final List<Supplier<Markup>> marks = new ArrayList<>();
    private final Map<String, String> legend = new LinkedHashMap<>();

    /** An empty chart, whose upright axis may be logarithmic. */
    public Chart(String acrossTitle, String upTitle, boolean logarithmic) {
        across = new Axis(acrossTitle, false, LEFT, RIGHT);
        up = new Axis(upTitle, logarithmic, BOTTOM, TOP);
    }

    /** Adds a named line in the next colour, through those points that the axes can show. */
    public Chart line(String name, double[] x, double[] y) {
        String colour = COLOURS.get(legend.size() % COLOURS.size());
        int[] shown =
                IntStream.range(0, x.length).filter(k -> include(x[k], y[k])).toArray();
        marks.add(() -> Markup.element(
                "polyline fill='none' stroke-width='2' stroke=? points=?",
                colour,
                Arrays.stream(shown)
                        .mapToObj(k -> List.of(across.place(x[k]), ",", up.place(y[k]), " "))
                        .toList()));
        if (shown.length <= 40) {
            Arrays.stream(shown).forEach(k -> dot(x[k], y[k], 2.5, colour, Messages.number(y[k], 3)));
        }
        return key(name, colour);
    }

    /** Adds a named dashed line at one height. */
    Chart level(String name, double y) {
        if (up.include(y)) {
            marks.add(() -> Markup.element(
                    "g",
                    Markup.element(
                            "line stroke='#44505c' stroke-dasharray='4 4' x1=? x2=? y1=? y2=?",
                            LEFT,
                            RIGHT,
                            up.place(y),
                            up.place(y)),
                    Markup.text(LEFT + 6, up.place(y) - 5, "start", name)));
        }
        return this;
    }

    Chart key(String name, String colour) {
        legend.put(name, colour);
        return this;
    }

    void dot(double x, double y, double radius, String colour, String label) {
        if (include(x, y)) {
            marks.add(() -> Markup.element(
                    "circle fill-opacity='0.8' cx=? cy=? r=? fill=?",
                    across.place(x),
                    up.place(y),
                    radius,
                    colour,
                    Markup.element("title", Markup.clipped(label, 60))));
        }
    }

    void segment(double[] from, double[] to, double opacity) {
        if (include(from[0], from[1]) && include(to[0], to[1])) {
            marks.add(() -> Markup.element(
                    "line stroke='#44505c' x1=? y1=? x2=? y2=? stroke-opacity=?",
                    across.place(from[0]),
                    up.place(from[1]),
                    across.place(to[0]),
                    up.place(to[1]),
                    opacity));
        }
    }

    private boolean include(double x, double y) {
        return up.include(y) && across.include(x);
    }

    /** The drawing, which is also a complete SVG file. */
    public Markup draw() {
        List<Markup> parts = new ArrayList<>();
        for (double tick : across.ticks()) {
            parts.add(Markup.element(
                    "line stroke='#e8ecf0' x1=? x2=? y1=? y2=?", across.place(tick), across.place(tick), TOP, BOTTOM));
            parts.add(Markup.text(across.place(tick), BOTTOM + 16, "middle", across.label(tick)));
        }
        for (double tick : up.ticks()) {
            parts.add(Markup.element(
                    "line stroke='#e8ecf0' x1=? x2=? y1=? y2=?", LEFT, RIGHT, up.place(tick), up.place(tick)));
            parts.add(Markup.text(LEFT - 6, up.place(tick) + 4, "end", up.label(tick)));
        }
        parts.add(Markup.text((LEFT + RIGHT) / 2, HEIGHT - 6, "middle", across.caption(55)));
        parts.add(Markup.element(
                "g transform='rotate(-90)'", Markup.text(-(TOP + BOTTOM) / 2, 12, "middle", up.caption(36))));
        marks.forEach(mark -> parts.add(mark.get()));
        List<Markup> keys = new ArrayList<>();
        double x = 8;
        double above = 0;
        for (Map.Entry<String, String> entry : legend.entrySet()) {
            double width = 26 + Markup.width(Markup.clipped(entry.getKey()));
            if (x + width > WIDTH) {
                x = 8;
                above += 18;
            }
            keys.add(Markup.element("circle r='4' cy=? cx=? fill=?", above + 10, x + 4, entry.getValue()));
            keys.add(Markup.label(x + 12, above + 14, "start", entry.getKey()));
            x += width;
        }
        return Markup.svg(
                WIDTH,
                HEIGHT + above,
                Markup.element("rect width='100%' height='100%' fill='white'"),
                keys,
                Markup.element("g transform=?", List.of("translate(0 ", above, ")"), parts));
    }
}
