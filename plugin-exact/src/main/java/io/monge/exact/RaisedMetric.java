package io.monge.exact;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.RadialMetric;

/** A ground metric's cost to a power of at least 1. Means stay the ground metric's. */
class RaisedMetric implements Metric {
    private final Metric ground;
    private final double order;

    private RaisedMetric(Metric ground, double order) {
        this.ground = ground;
        this.order = order;
    }

    static Metric of(Metric ground, double order) {
        if (ground.equals(Metric.euclidean())) {
            return Metric.power(order);
        } else if (ground instanceof RadialMetric radial) {
            return new Radial(radial, order);
        }
        return order == 1 && ground.equals(Metric.cityblock()) ? ground : new RaisedMetric(ground, order);
    }

    final double raise(double cost) {
        if (cost < 0) {
            throw new InvalidInputException("the metric " + ground + " gave " + Messages.number(cost)
                    + ", but a Wasserstein distance needs costs of at least 0; use another metric, or plain transport");
        }
        return order == 1 ? cost : Math.pow(cost, order);
    }

    @Override
    public double cost(double[] from, double[] to) {
        return raise(ground.cost(from, to));
    }

    @Override
    public void gradient(double[] from, double[] to, double[] out) {
        ground.gradient(from, to, out);
        double factor = order * Math.pow(ground.cost(from, to), order - 1);
        for (int k = 0; k < out.length; k++) {
            out[k] *= factor;
        }
    }

    @Override
    public double[] lift(double[] point) {
        return ground.lift(point);
    }

    @Override
    public double[] meanOf(double[] average) {
        return ground.meanOf(average);
    }

    @Override
    public boolean isConvexOnLine() {
        return ground.isConvexOnLine();
    }

    @Override
    public String toString() {
        return ground + " to the power " + Messages.number(order);
    }

    /** The power of a radial metric, which keeps its fast kernels. */
    private static final class Radial extends RaisedMetric implements RadialMetric {
        private final RadialMetric radial;

        Radial(RadialMetric radial, double order) {
            super(radial, order);
            this.radial = radial;
        }

        @Override
        public double ofSquaredDistance(double squared) {
            return raise(radial.ofSquaredDistance(squared));
        }

        @Override
        public double[] embed(double[] point) {
            return radial.embed(point);
        }
    }
}
