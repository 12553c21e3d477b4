package io.monge.api.geometry;

/**
 * A matrix A that is known by its products, so that it need never be written out. A solver's context makes one of a
 * geometry, a plan or a {@link Matrix}. A {@link Plan} with a faster way of its own, such as a factored one, implements
 * this interface too. Implementations are thread-safe, and the factors given to them must be finite.
 */
public interface LinearMap {
    /** The number of rows of A. */
    int rows();

    /** The number of columns of A. */
    int columns();

    /** {@code A X}, dense, for a dense or sparse X with a row for each column of A. */
    Matrix times(Matrix factor);

    /** {@code A' X}, dense, for a dense or sparse X with a row for each row of A. */
    Matrix transposeTimes(Matrix factor);

    /** {@code A x}, in a new array. */
    default double[] times(double[] vector) {
        return times(Matrix.ofRowMajor(vector.length, 1, vector)).transposed().toArray()[0];
    }

    /** {@code A' x}, in a new array. */
    default double[] transposeTimes(double[] vector) {
        return transposeTimes(Matrix.ofRowMajor(vector.length, 1, vector))
                .transposed()
                .toArray()[0];
    }
}
