package io.monge.cli.command;

import io.monge.api.Messages;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the order of a Wasserstein distance, which may be {@code inf}. */
final class Order implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
        try {
            return text.equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a number; give one of at least 1, or inf");
        }
    }

    /** What the distance of this order is called. */
    static String nameOf(double order) {
        return Double.isInfinite(order) ? "bottleneck distance" : Messages.number(order) + "-Wasserstein distance";
    }
}
