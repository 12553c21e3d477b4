package io.monge.exact.internal;

import io.monge.api.geometry.Metric;
import io.monge.api.geometry.RadialMetric;

/** A metric's cost, or the cap if that is less. */
final class CappedMetric {
    private CappedMetric() {}

    static Metric of(Metric metric, double cap) {
        return metric instanceof RadialMetric radial
                ? new Radial(radial, cap)
                : (from, to) -> Math.min(cap, metric.cost(from, to));
    }

    private record Radial(RadialMetric metric, double cap) implements RadialMetric {
        @Override
        public double ofSquaredDistance(double squared) {
            return Math.min(cap, metric.ofSquaredDistance(squared));
        }

        @Override
        public double[] embed(double[] point) {
            return metric.embed(point);
        }
    }
}
