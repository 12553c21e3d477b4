package io.monge.benchmarks;

import io.monge.api.Effort;
import io.monge.api.Messages;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.sinkhorn.Entropy;
import io.monge.spark.Points;
import io.monge.spark.SinkhornFrames;
import io.monge.spark.SparkMonge;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Sinkhorn on {@code local[2]} against the matrix-free solver on two threads, and the bytes that an iteration exchanges. */
final class SparkSuite {
    private SparkSuite() {}

    static void run(Monge unused, Settings settings) throws java.io.IOException {
        int size = settings.integer("size", 50_000);
        double epsilon = 0.05 * Workloads.meanCost(Workloads.cube(size, 2));
        try (Monge monge = Monge.builder().threads(2).memoryBudget(256L << 20).build();
                SparkSession spark = SparkSession.builder()
                        .master("local[2]")
                        .config("spark.ui.enabled", false)
                        .config("spark.driver.host", "127.0.0.1")
                        .config("spark.driver.bindAddress", "127.0.0.1")
                        .getOrCreate()) {
            Traffic traffic = new Traffic();
            spark.sparkContext().addSparkListener(traffic);
            Comparison.header(
                    "size",
                    "target blocks",
                    "Spark, s",
                    "one machine, s",
                    "ratio",
                    "iterations",
                    "costs",
                    "shuffled and returned in an iteration, bytes");
            // The small size warms both sides up.
            for (int count : new int[] {size / 5, size}) {
                PointGeometry points = Workloads.cube(count, 2);
                Effort[] efforts = new Effort[2];
                TransportResult local = monge.solve(Transport.over(points).regularizedBy(Entropy.of(epsilon)));
                efforts[0] = local.outcome().effort();
                for (int blocks : count < size ? new int[] {0, 2} : new int[] {settings.integer("blocks", 0)}) {
                    long[] bytes = new long[2];
                    SinkhornFrames result = SparkMonge.create()
                            .withBlocks(0, blocks)
                            .withOptions(SolveOptions.defaults().withListener(progress -> {
                                bytes[progress.iteration() <= 2 ? 0 : 1] = traffic.bytes.get();
                            }))
                            .sinkhorn(frame(spark, points.sources()), frame(spark, points.targets()), epsilon);
                    efforts[1] = result.outcome().effort();
                    double[] seconds = Arrays.stream(efforts)
                            .mapToDouble(effort -> effort.elapsed().toMillis() / 1e3)
                            .toArray();
                    Comparison.row(
                            count,
                            blocks == 0 ? "default" : blocks,
                            Messages.number(seconds[1], 3),
                            Messages.number(seconds[0], 3),
                            Messages.number(seconds[1] / seconds[0], 3),
                            efforts[1].iterations() + " / " + efforts[0].iterations(),
                            Messages.number(result.certificate().cost(), 7) + " / " + Messages.number(local.cost(), 7),
                            (bytes[1] - bytes[0]) / (efforts[1].iterations() - 2));
                }
            }
        }
    }

    private static Points frame(SparkSession spark, PointCloud cloud) {
        return Points.of(
                spark.createDataFrame(
                        IntStream.range(0, cloud.size())
                                .mapToObj(i -> RowFactory.create((Object) cloud.point(i)))
                                .toList(),
                        new StructType().add("point", DataTypes.createArrayType(DataTypes.DoubleType))),
                "point");
    }

    private static final class Traffic extends org.apache.spark.scheduler.SparkListener {
        final AtomicLong bytes = new AtomicLong();

        @Override
        public void onTaskEnd(org.apache.spark.scheduler.SparkListenerTaskEnd end) {
            bytes.addAndGet(end.taskMetrics().resultSize()
                    + end.taskMetrics().shuffleWriteMetrics().bytesWritten());
        }
    }
}
