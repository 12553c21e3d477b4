package io.monge.api.geometry;

/** An immutable list of points with finite coordinates, all of one dimension. */
public final class PointCloud {
    private final Matrix coordinates;

    private PointCloud(Matrix coordinates) {
        this.coordinates = coordinates;
    }

    /** A cloud with one point for each row. The arrays are copied. */
    public static PointCloud of(double[][] points) {
        return of(Matrix.of(points));
    }

    /** A cloud with one point for each row. */
    public static PointCloud of(Matrix points) {
        return new PointCloud(points.requireEach(Double::isFinite, "coordinate", "give a finite number"));
    }

    /** A cloud in one dimension. */
    public static PointCloud onLine(double... positions) {
        return of(Matrix.ofRowMajor(positions.length, 1, positions));
    }

    /** The number of points. */
    public int size() {
        return coordinates.rows();
    }

    /** The number of coordinates of each point. */
    public int dimension() {
        return coordinates.columns();
    }

    /** A copy of one point. */
    public double[] point(int index) {
        double[] point = new double[dimension()];
        coordinates.copyRow(index, point);
        return point;
    }

    /** The points as the rows of a matrix. */
    public Matrix coordinates() {
        return coordinates;
    }

    /** The cloud of the points with the given indices, in that order. */
    public PointCloud select(int[] indices) {
        return new PointCloud(
                Matrix.ofRows(indices.length, dimension(), (i, out) -> coordinates.copyRow(indices[i], out)));
    }

    @Override
    public String toString() {
        return size() + " points in " + dimension() + " dimensions";
    }
}
