package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.barycenter.FreeBarycenter;
import io.monge.core.Monge;
import io.monge.io.DataFiles;
import io.monge.lowrank.LowRankTransport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Plans of low rank beside POT's, and the barycenter of the tables of weighted points in {@code ellipses=FOLDER}. */
final class FamiliesSuite {
    private FamiliesSuite() {}

    static void run(Monge monge, Settings settings) throws IOException {
        Comparison table = new Comparison("POT");
        for (String shape : List.of("cell types", "trajectories")) {
            if (settings.includes(shape)) {
                Random random = new Random(settings.integer("seed", 7));
                Matrix types = Matrix.generate(30, 50, (type, k) -> 3 * random.nextGaussian() / Math.sqrt(1 + k / 4.0));
                boolean paths = shape.equals("trajectories");
                int size = settings.integer("size", 50_000);
                PointGeometry points = Geometry.between(
                        cells(size, types, paths, 0, random),
                        cells(size * 12 / 5, types, paths, 0.5, random),
                        Metric.squaredEuclidean());
                LowRankTransport problem = LowRankTransport.between(points.sources(), points.targets(), 50);
                table.add(
                        "rank 50, " + shape,
                        Timing.ofOneRun(() -> monge.solve(problem)),
                        Peer.run(settings, "low_rank", points, Map.of("rank", 50.0)));
            }
        }
        if (!settings.text("ellipses", "").isEmpty()) {
            ellipses(monge, Path.of(settings.text("ellipses", "")));
        }
    }

    /** Normal clusters of unequal sizes, or the paths between them. A drift moves them and changes their sizes. */
    private static PointCloud cells(int size, Matrix types, boolean paths, double drift, Random random) {
        Matrix moves = Matrix.generate(types.rows(), types.columns(), (type, k) -> drift * random.nextGaussian());
        return PointCloud.of(Matrix.ofRows(size, types.columns(), (i, out) -> {
            int type = (int) (types.rows() * Math.pow(random.nextDouble(), 1.5 + drift));
            double along = paths ? random.nextDouble() : 1;
            Arrays.setAll(
                    out,
                    k -> along * (types.get(type, k) + moves.get(type, k))
                            + (1 - along) * types.get(type / 2, k)
                            + random.nextGaussian());
        }));
    }

    /** Each file has a point's two coordinates and its weight in each row. */
    private static void ellipses(Monge monge, Path folder) throws IOException {
        List<Matrix> tables;
        try (Stream<Path> files = Files.list(folder)) {
            tables = files.sorted()
                    .map(file -> DataFiles.create().read(file).matrix().values())
                    .toList();
        }
        Comparison.header("points", "seconds", "cost");
        for (int size : new int[] {200, 1000, 2000, 5000}) {
            FreeBarycenter problem = FreeBarycenter.of(
                            tables.stream()
                                    .map(rows -> PointCloud.of(Matrix.generate(rows.rows(), 2, rows::get)))
                                    .toList(),
                            size)
                    .withPointWeights(tables.stream()
                            .map(rows -> rows.transposed().toArray()[2])
                            .toList());
            Timing timing = Timing.ofOneRun(() -> monge.solve(problem));
            Comparison.row(size, Messages.number(timing.seconds(), 3), Messages.number(timing.cost(), 7));
        }
    }
}
