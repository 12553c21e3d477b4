package io.monge.bridge;

import io.monge.api.compute.RootFinder;
import io.monge.api.regularizer.Interval;
import java.util.function.DoubleUnaryOperator;

/** A user's strictly increasing function on an open interval, with its slope. */
record Increasing(DoubleUnaryOperator function, DoubleUnaryOperator slope, Interval domain) {
    double inverse(double value) {
        RootFinder finder = new RootFinder();
        finder.start(Double.NaN, domain.lower(), domain.upper(), 1);
        boolean moving = true;
        while (moving) {
            moving = finder.step(function.applyAsDouble(finder.point()) - value, slope.applyAsDouble(finder.point()));
        }
        return finder.point();
    }

    /** A function's value, or where its formula gives NaN at an end of the interval, its value just inside. */
    static double limit(DoubleUnaryOperator function, double x, Interval interval) {
        double value = function.applyAsDouble(x);
        if (Double.isNaN(value) && (x == interval.lower() || x == interval.upper())) {
            double inside =
                    x == interval.lower() ? Math.nextUp(x) + Double.MIN_NORMAL : Math.nextDown(x) - Double.MIN_NORMAL;
            return function.applyAsDouble(Math.max(-1e150, Math.min(1e150, inside)));
        }
        return value;
    }
}
