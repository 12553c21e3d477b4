package io.monge.core.interior;

import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import io.monge.core.certificate.Certifier;

/** The curved part {@code strength * w * phi(x / w)} of a variable's objective, where w is the variable's reference. */
final class Curve {
    private final Regularizer phi;
    private final double strength;
    private final Interval domain;
    private final Interval levels;
    private final double empty;

    Curve(Regularizer phi, double strength) {
        this.phi = phi;
        this.strength = strength;
        domain = phi.domain();
        levels = phi.levels();
        empty = Certifier.valueWhenEmpty(phi);
    }

    Interval domain() {
        return domain;
    }

    double value(double x, double reference) {
        return strength * reference * (x == 0 ? empty : phi.value(domain.clamp(x / reference)));
    }

    double slope(double x, double reference) {
        double density = Math.max(Math.nextUp(domain.lower()), Math.min(Math.nextDown(domain.upper()), x / reference));
        return strength * phi.derivative(density);
    }

    /** The second derivative where the slope is the given one; zero where rounding has made the curve straight. */
    double bend(double slope, double reference) {
        double level = slope / strength;
        double response = level > levels.lower() && level < levels.upper() ? phi.inverseDerivativeSlope(level) : 0;
        return response > 0 ? strength / reference / response : 0;
    }

    /** Where the slope is the given one, or the nearest end of the domain. */
    double pointWithSlope(double slope, double reference) {
        double level = slope / strength;
        return reference
                * (level <= levels.lower()
                        ? domain.lower()
                        : level >= levels.upper() ? domain.upper() : phi.inverseDerivative(level));
    }
}
