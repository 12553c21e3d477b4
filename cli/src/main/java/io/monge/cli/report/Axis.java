package io.monge.cli.report;

import io.monge.api.Messages;
import java.util.stream.IntStream;

/** Maps the range of the values that it has seen onto a span of the drawing, with a little room at each end. */
final class Axis {
    private final String title;
    private final boolean logarithmic;
    private final double start;
    private final double end;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    Axis(String title, boolean logarithmic, double start, double end) {
        this.title = title;
        this.logarithmic = logarithmic;
        this.start = start;
        this.end = end;
    }

    /** Widens the range to a value, and says whether it can be shown at all. */
    boolean include(double value) {
        double scaled = scaled(value);
        if (Double.isFinite(scaled)) {
            least = Math.min(least, scaled);
            most = Math.max(most, scaled);
        }
        return Double.isFinite(scaled);
    }

    private double scaled(double value) {
        return logarithmic ? Math.log10(value) : value;
    }

    private double room() {
        return most > least ? 0.04 * (most - least) : Math.max(1, 1e-6 * Math.abs(most));
    }

    double place(double value) {
        return start + (end - start) * (scaled(value) - least + room()) / (most - least + 2 * room());
    }

    /** About five round values. */
    double[] ticks() {
        if (most < least) {
            return new double[0];
        }
        double rough = (most - least + 2 * room()) / 7;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double round = power * (rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        double step = logarithmic ? Math.max(1, round) : round;
        double first = Math.ceil((least - room()) / step);
        return IntStream.range(0, 10)
                .mapToDouble(k -> (first + k) * step)
                .filter(tick -> tick <= most + room())
                .map(tick -> logarithmic ? Math.pow(10, tick) : tick + 0.0)
                .toArray();
    }

    /** What is taken off each tick, where the range is too narrow beside its values for short labels. */
    private double offset() {
        double[] ticks = ticks();
        return !logarithmic && ticks.length > 1 && Math.abs(ticks[0]) > 1e4 * (ticks[1] - ticks[0]) ? ticks[0] : 0;
    }

    /** A tick's text, of at most about seven characters. */
    String label(double tick) {
        String plain = Messages.number(tick - offset(), offset() == 0 ? 6 : 3);
        if (plain.length() <= 7 || plain.contains("e")) {
            return plain;
        }
        double power = Math.floor(Math.log10(Math.abs(tick - offset())));
        return Messages.number((tick - offset()) / Math.pow(10, power), 5) + "e" + (int) power;
    }

    /** The title in about so many characters, with any offset. */
    String caption(int length) {
        String from = offset() == 0 ? "" : ", from " + Messages.number(offset(), 12);
        return Markup.clipped(title, Math.max(8, length - from.length())) + from;
    }
}
