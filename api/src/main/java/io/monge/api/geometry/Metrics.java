package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Kernels;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The built-in metrics. */
final class Metrics {
    /** An average of unit vectors that is shorter than this owes its direction to the error in the weights. */
    private static final double NO_DIRECTION = 1e-6;

    private Metrics() {}

    static double squaredDistance(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += (x[k] - y[k]) * (x[k] - y[k]);
        }
        return sum;
    }

    /** The gradient of a cost whose slope in the distance is given. */
    private static void radialGradient(double[] from, double[] to, DoubleUnaryOperator slope, double[] out) {
        double distance = Math.sqrt(squaredDistance(from, to));
        double factor = distance == 0 ? 0 : slope.applyAsDouble(distance) / distance;
        for (int k = 0; k < from.length; k++) {
            out[k] = factor * (from[k] - to[k]);
        }
    }

    record Power(double exponent) implements SlopedMetric {
        Power {
            if (!(exponent > 0 && Double.isFinite(exponent))) {
                throw new InvalidInputException(
                        "the exponent is " + Messages.number(exponent) + "; give a finite number above 0");
            }
        }

        @Override
        public double ofSquaredDistance(double squared) {
            return exponent == 2 ? squared : exponent == 1 ? Math.sqrt(squared) : Math.pow(squared, exponent / 2);
        }

        @Override
        public double leastSlope(double near, double far) {
            if (exponent < 1) {
                // Concave, so never flatter than at the far end.
                return far > 0 ? exponent / 2 * Math.pow(far, exponent / 2 - 1) : 0;
            }
            return SlopedMetric.ofConvex(exponent == 1 ? 1 : exponent * Math.pow(near, (exponent - 1) / 2), near, far);
        }

        @Override
        public boolean isQuadratic() {
            return exponent == 2;
        }

        @Override
        public void ofSquaredDistances(Kernels kernels, double[] values, int length) {
            if (exponent == 1) {
                for (int k = 0; k < length; k++) {
                    values[k] = Math.sqrt(values[k]);
                }
            } else if (exponent != 2) {
                kernels.log(values, values, length);
                double half = exponent / 2;
                for (int k = 0; k < length; k++) {
                    values[k] *= half;
                }
                kernels.exp(values, 0, values, length);
            }
        }

        @Override
        public void gradient(double[] from, double[] to, double[] out) {
            radialGradient(from, to, d -> exponent * Math.pow(d, exponent - 1), out);
        }

        @Override
        public boolean isConvexOnLine() {
            return exponent >= 1;
        }

        /** Written out, since linking a record's own takes a fresh JVM 30 ms, and every solve compares metrics. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Power power && power.exponent == exponent;
        }

        @Override
        public int hashCode() {
            return Double.hashCode(exponent);
        }

        @Override
        public String toString() {
            return exponent == 2 ? "sqeuclidean" : exponent == 1 ? "euclidean" : "power:p=" + Messages.number(exponent);
        }
    }

    record Hinge(double radius, double weight, double exponent) implements SlopedMetric {
        Hinge {
            if (!(radius >= 0 && weight >= 0 && exponent >= 1 && Double.isFinite(radius + weight + exponent))) {
                throw new InvalidInputException(
                        "a hinge needs a radius and a weight of at least 0 and an exponent of at least 1, all finite");
            }
        }

        @Override
        public double ofSquaredDistance(double squared) {
            double distance = Math.sqrt(squared);
            return distance <= radius ? distance : distance + weight * Math.pow(distance - radius, exponent);
        }

        @Override
        public void gradient(double[] from, double[] to, double[] out) {
            radialGradient(from, to, this::derivative, out);
        }

        @Override
        public double leastSlope(double near, double far) {
            return SlopedMetric.ofConvex(derivative(Math.sqrt(near)), near, far);
        }

        private double derivative(double distance) {
            return distance <= radius ? 1 : 1 + weight * exponent * Math.pow(distance - radius, exponent - 1);
        }

        @Override
        public boolean isConvexOnLine() {
            return true;
        }

        @Override
        public String toString() {
            return "hinge";
        }
    }

    enum Cityblock implements Metric {
        INSTANCE;

        @Override
        public double cost(double[] from, double[] to) {
            double sum = 0;
            for (int k = 0; k < from.length; k++) {
                sum += Math.abs(from[k] - to[k]);
            }
            return sum;
        }

        @Override
        public void gradient(double[] from, double[] to, double[] out) {
            for (int k = 0; k < from.length; k++) {
                out[k] = Math.signum(from[k] - to[k]);
            }
        }

        @Override
        public boolean isConvexOnLine() {
            return true;
        }

        @Override
        public String toString() {
            return "cityblock";
        }
    }

    /** Half the squared distance between unit vectors, which stays accurate at small angles. */
    enum Cosine implements SlopedMetric {
        INSTANCE;

        @Override
        public double ofSquaredDistance(double squared) {
            return squared / 2;
        }

        @Override
        public double leastSlope(double near, double far) {
            return 0.5;
        }

        @Override
        public boolean isQuadratic() {
            return true;
        }

        @Override
        public double[] embed(double[] point) {
            double norm = norm(point);
            if (norm == 0) {
                throw new InvalidInputException(
                        "it is all zeros, so it has no cosine distance; drop it or use another metric");
            }
            double[] unit = new double[point.length];
            Arrays.setAll(unit, k -> point[k] / norm);
            return unit;
        }

        @Override
        public void gradient(double[] from, double[] to, double[] out) {
            double[] x = embed(from);
            double[] y = embed(to);
            double cosine = 1 - squaredDistance(x, y) / 2;
            double norm = norm(from);
            for (int k = 0; k < from.length; k++) {
                out[k] = (cosine * x[k] - y[k]) / norm;
            }
        }

        /** The unit vector, and then the length. */
        @Override
        public double[] lift(double[] point) {
            double[] lifted = Arrays.copyOf(embed(point), point.length + 1);
            lifted[point.length] = norm(point);
            return lifted;
        }

        @Override
        public double[] meanOf(double[] average) {
            double[] mean = Arrays.copyOf(average, average.length - 1);
            double norm = norm(mean);
            Arrays.setAll(mean, k -> norm > NO_DIRECTION ? mean[k] / norm * average[mean.length] : Double.NaN);
            return mean;
        }

        private static double norm(double[] point) {
            double largest = 0;
            for (double value : point) {
                largest = Math.max(largest, Math.abs(value));
            }
            double sum = 0;
            for (double value : point) {
                sum += (value / largest) * (value / largest);
            }
            return largest == 0 ? 0 : largest * Math.sqrt(sum);
        }

        @Override
        public String toString() {
            return "cosine";
        }
    }

    /** The arc over the chord between two points of the unit sphere. */
    enum Haversine implements SlopedMetric {
        INSTANCE;

        private static final double MEAN_EARTH_RADIUS_KM = 6371.0088;

        @Override
        public double ofSquaredDistance(double squared) {
            // The arcsine of half the chord, by a series, after halving a wide angle thrice: ten times as fast as
            // Math.asin.
            double sine = squared < 4 ? Math.sqrt(squared) / 2 : 1;
            if (sine < 0.195) {
                return 2 * MEAN_EARTH_RADIUS_KM * smallArcsine(sine);
            }
            double half = Math.sqrt((1 + Math.sqrt((1 - sine) * (1 + sine))) / 2);
            double quarter = Math.sqrt((1 + half) / 2);
            double x = sine / (8 * half * quarter * Math.sqrt((1 + quarter) / 2));
            return 16 * MEAN_EARTH_RADIUS_KM * smallArcsine(x);
        }

        /** Taylor's series, exact to rounding below 0.195. Its terms are paired, so that few wait for one another. */
        private static double smallArcsine(double x) {
            double s = x * x;
            double s2 = s * s;
            double s4 = s2 * s2;
            double low = (1 / 6.0 + 3 / 40.0 * s) + s2 * (5 / 112.0 + 35 / 1152.0 * s);
            double high = (63 / 2816.0 + 231 / 13312.0 * s) + s2 * (143 / 10240.0 + 6435 / 557056.0 * s);
            return x + x * s * (low + s4 * (high + 12155 / 1245184.0 * s4));
        }

        /** The arc is convex in the chord. Its slope has no limit at the antipode, so it is cut short before that. */
        @Override
        public double leastSlope(double near, double far) {
            return SlopedMetric.ofConvex(MEAN_EARTH_RADIUS_KM / Math.sqrt(1 - Math.min(near, 3.99) / 4), near, far);
        }

        @Override
        public double[] embed(double[] point) {
            if (point.length != 2 || Math.abs(point[0]) > 90 || Math.abs(point[1]) > 360) {
                throw new InvalidInputException(
                        "it is " + Messages.list(Arrays.stream(point).boxed().toList())
                                + ", but haversine needs a latitude (-90 to 90) and then a longitude, in degrees");
            }
            double latitude = Math.toRadians(point[0]);
            double longitude = Math.toRadians(point[1]);
            double ring = Math.cos(latitude);
            return new double[] {ring * Math.cos(longitude), ring * Math.sin(longitude), Math.sin(latitude)};
        }

        /** In kilometres a degree: a step shortens the arc by its component along the bearing to the other point. */
        @Override
        public void gradient(double[] from, double[] to, double[] out) {
            double latitude = Math.toRadians(from[0]);
            double turn = Math.toRadians(Math.IEEEremainder(to[1] - from[1], 360));
            double ring = Math.cos(Math.toRadians(to[0]));
            double east = ring * Math.sin(turn);
            double north = Math.sin(Math.toRadians(to[0] - from[0]))
                    + 2 * Math.sin(latitude) * ring * Math.pow(Math.sin(turn / 2), 2);
            double sine = Math.hypot(east, north);
            double factor = sine < 1e-15 ? 0 : -Math.toRadians(MEAN_EARTH_RADIUS_KM) / sine;
            out[0] = factor * north;
            out[1] = factor * east * Math.cos(latitude);
        }

        @Override
        public double[] lift(double[] point) {
            return embed(point);
        }

        @Override
        public double[] meanOf(double[] average) {
            double ring = Math.hypot(average[0], average[1]);
            return Math.hypot(ring, average[2]) > NO_DIRECTION
                    ? new double[] {
                        Math.toDegrees(Math.atan2(average[2], ring)), Math.toDegrees(Math.atan2(average[1], average[0]))
                    }
                    : new double[] {Double.NaN, Double.NaN};
        }

        @Override
        public String toString() {
            return "haversine";
        }
    }
}
