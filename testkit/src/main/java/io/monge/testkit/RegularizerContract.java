package io.monge.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks that a regularizer's functions agree with one another, that it is convex, and that the drivers solve with it. */
public abstract class RegularizerContract {
    private static final double STEP = 1e-5;

    /** For subclasses. */
    protected RegularizerContract() {}

    /** The regularizer under test. */
    protected abstract Regularizer regularizer();

    /** Increasing entries inside the domain at which to test; by default a spread over three orders of magnitude. */
    protected double[] entries() {
        Interval domain = regularizer().domain();
        double from = Double.isFinite(domain.lower()) ? domain.lower() : Math.min(0, domain.upper()) - 2;
        double width = Math.min(5, domain.upper() - from);
        return DoubleStream.of(0.002, 0.01, 0.05, 0.11, 0.23, 0.37, 0.5, 0.71, 0.9, 0.98)
                .map(share -> from + share * width)
                .toArray();
    }

    /** The derivative is the slope of the value. */
    @Test
    public void derivativeIsTheSlopeOfTheValue() {
        Regularizer phi = regularizer();
        for (double entry : entries()) {
            double step = step(entry);
            double slope = (phi.value(entry + step) - phi.value(entry - step)) / (2 * step);
            assertEquals(slope, phi.derivative(entry), 1e-5 * (1 + Math.abs(slope)), "the derivative at " + entry);
        }
    }

    /** The inverse undoes the derivative, and its slope is the reciprocal of the second derivative. */
    @Test
    public void inverseUndoesTheDerivative() {
        Regularizer phi = regularizer();
        for (double entry : entries()) {
            double level = phi.derivative(entry);
            double step = step(entry);
            double slope = 2 * step / (phi.derivative(entry + step) - phi.derivative(entry - step));
            assertEquals(entry, phi.inverseDerivative(level), 1e-9 * (1 + Math.abs(entry)), "the inverse at " + level);
            assertEquals(
                    slope,
                    phi.inverseDerivativeSlope(level),
                    1e-4 * Math.abs(slope),
                    "the inverse's slope at " + level);
            assertTrue(!phi.isEntropic() || Math.abs(level - Math.log(entry)) < 1e-12, "isEntropic needs phi' = log");
        }
    }

    /** The derivative rises strictly, within the declared levels. */
    @Test
    public void isStrictlyConvex() {
        Regularizer phi = regularizer();
        double previous = phi.levels().lower();
        for (double entry : entries()) {
            assertTrue(phi.derivative(entry) > previous, "the derivative must rise, but does not at " + entry);
            previous = phi.derivative(entry);
        }
        assertTrue(previous < phi.levels().upper(), "the derivative must stay within levels()");
    }

    /** The methods for whole rows give what the scalar ones do, also at and beyond the ends of the range. */
    @Test
    public void rowsAgreeWithScalars() {
        Regularizer phi = regularizer();
        double[] sample = entries();
        int length = 131;
        double[] expected = IntStream.range(0, length)
                .mapToDouble(k -> sample[k % sample.length])
                .toArray();
        double[] levels = Arrays.stream(expected).map(phi::derivative).toArray();
        int ends = Double.isFinite(phi.domain().lower()) ? 2 : 0;
        Arrays.fill(expected, 0, ends, phi.domain().lower());
        System.arraycopy(new double[] {Double.NEGATIVE_INFINITY, phi.levels().lower() - 1}, 0, levels, 0, ends);
        Lab.run(context -> {
            double[] given = levels.clone();
            double[] entries = new double[length];
            double[] slopes = new double[length];
            double[] values = new double[length];
            phi.entries(context.kernels(), given, entries, slopes, length);
            phi.values(context.kernels(), expected, values, length);
            assertArrayEquals(levels, given, "entries() must not change the levels");
            for (int k = 0; k < length; k++) {
                double slope = k < ends ? 0 : phi.inverseDerivativeSlope(levels[k]);
                assertEquals(
                        expected[k], entries[k], 1e-9 * (1 + Math.abs(expected[k])), "the entry at level " + levels[k]);
                assertEquals(slope, slopes[k], 1e-8 * (1 + slope), "the slope at level " + levels[k]);
                assertEquals(
                        phi.value(expected[k]),
                        values[k],
                        Math.min(1, 1e-10 * (1 + Math.abs(values[k]))),
                        "the value at " + expected[k]);
            }
        });
    }

    /** The three drivers solve a constrained problem with it, and find the same plan. */
    @Test
    public void driversAgree() {
        Random random = new Random(1);
        double entry = Arrays.stream(entries())
                .filter(value -> value > 0)
                .skip(2)
                .findFirst()
                .orElseThrow();
        double[] source = DoubleStream.generate(() -> 5 * entry).limit(4).toArray();
        Regularizer phi = regularizer();
        Transport problem = Transport.over(Geometry.of(Matrix.generate(4, 5, (i, j) -> random.nextDouble())))
                .withMargins(Margins.ofSource(source, 5))
                .regularizedBy(phi.times(phi.inverseDerivativeSlope(phi.derivative(entry)) / entry))
                .subjectTo(Capacity.atMost(1.2 * entry));
        try (Monge monge = Monge.builder().withoutDiscovery().build()) {
            double[][] first = monge.solve(problem, SolveOptions.defaults().withTolerance(1e-9))
                    .plan()
                    .toArray();
            for (String driver : List.of("alternating-scaling", "dykstra", "douglas-rachford")) {
                TransportResult result = monge.solve(
                        problem, SolveOptions.defaults().withTolerance(1e-9).withSolver(driver));
                assertEquals(Status.SOLVED, result.status(), driver + ": " + result);
                for (int i = 0; i < first.length; i++) {
                    assertArrayEquals(first[i], result.plan().toArray()[i], 1e-4 * entry, driver);
                }
            }
        }
    }

    private double step(double entry) {
        Interval domain = regularizer().domain();
        return STEP * Math.min(1, Math.min(entry - domain.lower(), domain.upper() - entry));
    }
}
