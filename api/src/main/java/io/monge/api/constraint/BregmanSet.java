package io.monge.api.constraint;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularizer;

/** A set with a Bregman projection for every regularizer, which is enough for Dykstra's algorithm. */
public interface BregmanSet extends ConvexSet {
    /**
     * Projects in dual coordinates: replaces the levels theta (row-major) with {@code theta - Y}, such that the plan
     * {@code psi'(theta - Y)} is in the set and Y is normal to the set there. That plan minimises
     * {@code sum phi(P) - <theta, P>} over the set. Levels may lie outside the regularizer's range, and those of minus
     * infinity are barred cells and stay so.
     */
    void project(Regularizer regularizer, Kernels kernels, double[] levels);
}
