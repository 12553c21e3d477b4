package io.monge.gromov;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.RadialMetric;

/** How the members of one set relate to each other: a number for each ordered pair, usually a distance. Immutable. */
public final class Structure {
    private final Geometry relations;

    private Structure(Geometry relations) {
        this.relations = relations;
    }

    /** From a square matrix, which need not be symmetric. What a sparse one leaves out is zero. */
    public static Structure of(Matrix relations) {
        requireSquare(relations, "structure");
        relations.requireEach(Double::isFinite, "relation", "give a finite number");
        return new Structure(Geometry.of(
                relations.isSparse()
                        ? Matrix.ofRows(relations.rows(), relations.rows(), relations::copyRow)
                        : relations));
    }

    /** The Euclidean distances between points. */
    public static Structure of(PointCloud points) {
        return of(points, Metric.euclidean());
    }

    /** A metric's costs between points. */
    public static Structure of(PointCloud points, Metric metric) {
        return new Structure(Geometry.between(points, points, metric));
    }

    /**
     * The shortest paths in a graph. A pair with no path is as far apart as the farthest pair with one.
     *
     * @param lengths a positive length for each edge from a row to a column, and zero or nothing elsewhere
     * @param directed false if each edge runs both ways
     */
    public static Structure ofGraph(Matrix lengths, boolean directed) {
        requireSquare(lengths, "graph");
        lengths.requireEach(length -> length >= 0 && Double.isFinite(length), "length", "give a number of at least 0");
        return of(new Graph(lengths, directed).shortestPaths());
    }

    /** The hops between points, when each is joined both ways to its so many nearest, itself included. */
    public static Structure ofNeighbours(PointCloud points, Metric metric, int count) {
        if (count < 2 || count > points.size()) {
            throw new InvalidInputException("each of " + points.size() + " points cannot have " + count
                    + " neighbours, itself included; give from 2 to " + points.size());
        }
        return ofGraph(Graph.nearest(points, metric, count), false);
    }

    private static void requireSquare(Matrix matrix, String what) {
        if (matrix.rows() != matrix.columns()) {
            throw new InvalidInputException(
                    "the " + what + " is a " + matrix + "; give a square one, with a row and a column for each member");
        }
    }

    /** This structure over its largest relation, so that two in different units can be compared. */
    public Structure rescaled() {
        Matrix matrix = Matrix.generate(size(), size(), relations::cost);
        double[] largest = {Double.MIN_NORMAL};
        matrix.forEachStored((i, k, value) -> largest[0] = Math.max(largest[0], Math.abs(value)));
        return relations.points().isPresent() && relations.points().get().metric() instanceof RadialMetric radial
                ? of(relations.points().get().sources(), new Rescaled(radial, largest[0]))
                : of(matrix.map(value -> value / largest[0]));
    }

    private record Rescaled(RadialMetric metric, double unit) implements RadialMetric {
        @Override
        public double ofSquaredDistance(double squared) {
            return metric.ofSquaredDistance(squared) / unit;
        }

        @Override
        public double[] embed(double[] point) {
            return metric.embed(point);
        }
    }

    /** The number of members. */
    public int size() {
        return relations.rows();
    }

    /** The relations, as the costs from each member to each. */
    public Geometry relations() {
        return relations;
    }
}
