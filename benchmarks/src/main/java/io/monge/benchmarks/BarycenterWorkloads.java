package io.monge.benchmarks;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.barycenter.SupportSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;

/** Drawn images and made-up demand maps, for large barycenters. */
final class BarycenterWorkloads {
    private BarycenterWorkloads() {}

    /** A disc, a square frame, a cross and a triangle. */
    static Barycenter shapes(int side) {
        return drawn(
                side,
                List.of(
                        (x, y) -> Math.hypot(x + 0.2, y + 0.2) < 0.6,
                        (x, y) -> Math.abs(Math.max(Math.abs(x), Math.abs(y)) - 0.65) < 0.15,
                        (x, y) -> Math.min(Math.abs(x), Math.abs(y)) < 0.2 && Math.max(Math.abs(x), Math.abs(y)) < 0.9,
                        (x, y) -> y < 0.8 && Math.abs(x - 0.1) < (y + 0.8) / 2));
    }

    /** A ring, a star, two discs and a crescent. */
    static Barycenter otherShapes(int side) {
        return drawn(
                side,
                List.of(
                        (x, y) -> Math.abs(Math.hypot(x, y) - 0.7) < 0.2,
                        (x, y) -> Math.hypot(x, y) < 0.6 + 0.3 * Math.cos(5 * Math.atan2(y, x)),
                        (x, y) -> Math.hypot(x - 0.5, y - 0.5) < 0.4 || Math.hypot(x + 0.5, y + 0.4) < 0.45,
                        (x, y) -> Math.hypot(x, y) < 0.9 && Math.hypot(x - 0.4, y) > 0.7));
    }

    /** Each shape says which points of the square from -1 to 1 it covers. */
    private static Barycenter drawn(int side, List<BiPredicate<Double, Double>> shapes) {
        return Barycenter.of(Geometry.grid(side, side), Matrix.generate(shapes.size(), side * side, (shape, pixel) -> {
            int row = pixel / side;
            return shapes.get(shape).test((2.0 * (pixel % side) + 1) / side - 1, (2.0 * row + 1) / side - 1) ? 1 : 0;
        }));
    }

    /** Four images with mass in every pixel, as photographs have. */
    static Barycenter denseImages(int side, long seed) {
        return Barycenter.of(Geometry.grid(side, side), hills(4, side, new Random(seed)));
    }

    /** Ten maps of demand on the unit square, served from random sites that each hold at most {@code slack} even shares. */
    static Barycenter demand(int side, int sites, double slack, Metric metric, long seed) {
        Random random = new Random(seed);
        PointCloud support = PointCloud.of(
                Matrix.ofRowMajor(sites, 2, random.doubles(2L * sites).toArray()));
        PointCloud cells = PointCloud.of(Matrix.generate(
                side * side, 2, (cell, axis) -> ((axis == 0 ? cell / side : cell % side) + 0.5) / side));
        return Barycenter.of(Geometry.between(support, cells, metric), hills(10, side, random))
                .subjectTo(SupportSet.atMost(slack / sites));
    }

    /** Maps that are each five hills on a low plain, with noise. */
    private static Matrix hills(int count, int side, Random random) {
        double[][] maps = new double[count][side * side];
        for (double[] map : maps) {
            for (int hill = 0; hill < 5; hill++) {
                double x = side * random.nextDouble();
                double y = side * random.nextDouble();
                double width = side * (0.05 + 0.15 * random.nextDouble());
                for (int cell = 0; cell < map.length; cell++) {
                    int row = cell / side;
                    double distance = Math.hypot(cell % side - x, row - y) / width;
                    map[cell] += (0.01 + Math.exp(-distance * distance / 2)) * (0.5 + random.nextDouble());
                }
            }
        }
        return Matrix.of(maps);
    }
}
