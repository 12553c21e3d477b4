package io.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.PointCloud;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

@org.junit.jupiter.api.Tag("cluster")
class ClusterTest {
    /** Kills, at the given iteration, one of the executors that this process started. */
    private static SparkMonge killingAt(long iteration, List<ProcessHandle> killed, SparkSession spark)
            throws InterruptedException {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        for (int waited = 0; context.statusTracker().getExecutorInfos().length < 3 && waited < 600; waited++) {
            Thread.sleep(100);
        }
        long pid = context.parallelize(List.of(0), 1)
                .map(any -> ProcessHandle.current().pid())
                .first();
        ProcessHandle executor = ProcessHandle.current()
                .descendants()
                .filter(child -> child.pid() == pid)
                .findFirst()
                .orElseThrow();
        return SparkMonge.create()
                .withBlocks(4, 4)
                .withOptions(SolveOptions.defaults().withListener(progress -> {
                    if (progress.iteration() == iteration && executor.destroyForcibly()) {
                        killed.add(executor);
                    }
                }));
    }

    @Test
    void losingAnExecutorChangesNoAnswer() throws Exception {
        Path home = Path.of(System.getenv("SPARK_HOME"));
        Files.createDirectories(home.resolve("jars"));
        PointCloud a = Frames.cloud(1, 80, 1);
        PointCloud b = Frames.cloud(2, 80, 1.5);
        PointCloud support = Frames.cloud(3, 6, 1);
        List<ProcessHandle> killed = new ArrayList<>();
        try (SparkSession spark = Frames.session("local-cluster[2,1,1024]")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config("spark.executor.extraJavaOptions", "--add-modules jdk.incubator.vector")
                .config("spark.master.rest.enabled", false)
                .getOrCreate()) {
            Points sources = Frames.of(spark, a, 3);
            Points targets = Frames.of(spark, b, 3);
            SinkhornFrames undisturbed =
                    killingAt(-1, killed, spark).withBlocks(2, 2).sinkhorn(sources, targets, 2);
            SinkhornFrames disturbed =
                    killingAt(3, killed, spark).withBlocks(2, 2).sinkhorn(sources, targets, 2);
            assertThat(disturbed.status()).isEqualTo(Status.SOLVED);
            assertThat(disturbed.certificate()).isEqualTo(undisturbed.certificate());

            FrameResult barycenter = killingAt(30, killed, spark).barycenter(sources, "key", support);
            assertThat(barycenter.status()).isEqualTo(Status.SOLVED);
            assertThat(barycenter.certificate().cost())
                    .isCloseTo(
                            Engine.MONGE
                                    .solve(
                                            Frames.barycenter(support, a),
                                            SolveOptions.defaults().withTolerance(1e-8))
                                    .cost(),
                            withinPercentage(0.2));
            assertThat(killed).hasSize(2).noneMatch(ProcessHandle::isAlive);
        }
    }
}
