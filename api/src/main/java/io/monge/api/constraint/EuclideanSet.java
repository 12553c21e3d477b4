package io.monge.api.constraint;

/** A set with a Euclidean projection, which is enough for Douglas-Rachford with any regularizer or none. */
public interface EuclideanSet extends ConvexSet {
    /** Replaces a matrix, in row-major order and of any sign, with the nearest point of the set. */
    void project(double[] plan);
}
