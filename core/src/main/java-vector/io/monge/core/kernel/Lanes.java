package io.monge.core.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The processor's widest vectors. Kernels add up a vector's lanes themselves, in order: {@code reduceLanes} may round
 * differently once it is compiled, and results must not depend on that.
 */
final class Lanes {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    static final int D = DOUBLES.length();
    static final int F = FLOATS.length();

    private Lanes() {}
}
