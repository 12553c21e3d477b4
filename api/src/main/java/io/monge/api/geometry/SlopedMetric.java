package io.monge.api.geometry;

/** A radial cost that can bound itself from below by a line in the squared distance, which a {@link PointTree} needs. */
interface SlopedMetric extends RadialMetric {
    /** A slope for which {@code cost(s) >= cost(near) + slope * (s - near)} at all squared distances s up to far. */
    double leastSlope(double near, double far);

    /** Whether the cost is a multiple of the squared distance. */
    default boolean isQuadratic() {
        return false;
    }

    /**
     * The slope of a cost that is convex in the distance: it lies above its tangent at the near end, and the distance
     * lies above its chord in the squared distance.
     */
    static double ofConvex(double derivativeAtNear, double near, double far) {
        return far > 0 ? derivativeAtNear / (Math.sqrt(near) + Math.sqrt(far)) : 0;
    }
}
