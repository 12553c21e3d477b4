package io.monge.bridge;

import io.monge.api.InvalidInputException;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import java.util.function.DoubleUnaryOperator;

/** The functions f of f-divergences. Each is a {@link Regularizer}, and so also serves for transport problems. */
public final class Divergences {
    private Divergences() {}

    /** {@code x log x - x + 1}. It has the same bridges as {@code x log x}, and is zero at the reference. */
    public static Regularizer kl() {
        return Regularizer.relativeEntropy();
    }

    /** {@code (x - 1) log x}. */
    public static Regularizer jeffreys() {
        return new Jeffreys();
    }

    /** {@code (x log x - (x + 1) log((x + 1) / 2)) / 2}. */
    public static Regularizer jensenShannon() {
        return new Geometric(0.5, Math.log(2) / 2);
    }

    /** {@code x log x - (x + 1) log(x + 1)}: minus the entropy of the geometric distribution with mean x. */
    public static Regularizer geometric() {
        return new Geometric(1, 0);
    }

    /** {@code (sqrt(x) - 1)^2 / 2}. */
    public static Regularizer hellinger() {
        return new Hellinger();
    }

    /** Pearson's {@code (x - 1)^2}, for {@code x >= 0}. */
    public static Regularizer chiSquared() {
        return new ChiSquared(Interval.NON_NEGATIVE);
    }

    /** {@code (x - 1)^2} on the whole line, whose bridges may have negative entries. */
    public static Regularizer signedChiSquared() {
        return new ChiSquared(Interval.ALL);
    }

    /** The conjugate of {@code N log((1 + e^t) / 2)}, on {@code [0, N]}: the divergence from N tosses of a fair coin. */
    public static Regularizer binomial(int trials) {
        if (trials < 1) {
            throw new InvalidInputException("a binomial needs at least 1 trial, not " + trials);
        }
        return new Binomial(trials, trials * Math.log(2.0 / trials));
    }

    /** {@code x log x + (1 - x) log(1 - x)}, on {@code [0, 1]}. */
    public static Regularizer bernoulli() {
        return new Binomial(1, 0);
    }

    /** A strictly convex function from its first two derivatives; the first is inverted numerically. */
    public static Regularizer of(
            DoubleUnaryOperator function,
            DoubleUnaryOperator derivative,
            DoubleUnaryOperator secondDerivative,
            Interval domain) {
        return new FromFunction(function, new Increasing(derivative, secondDerivative, domain));
    }

    /**
     * The divergence of an exponential family: the conjugate of its log-Laplace transform psi.
     *
     * @param mean psi', the mean under a tilt
     * @param variance psi'', the variance under a tilt
     * @param tilts where psi is finite
     * @param means the interior of the range of the mean
     */
    public static Regularizer ofExponentialFamily(
            DoubleUnaryOperator logLaplace,
            DoubleUnaryOperator mean,
            DoubleUnaryOperator variance,
            Interval tilts,
            Interval means) {
        return new FromFamily(logLaplace, new Increasing(mean, variance, tilts), means);
    }
}
