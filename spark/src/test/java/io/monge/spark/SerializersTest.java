package io.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.PointCloud;
import io.monge.spark.TiledKernel.Tile;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import scala.reflect.ClassTag;

/** A few iterations send everything that a whole run does. {@link SparkMongeTest} checks that the answers are right. */
@Tag("slow")
class SerializersTest {
    @Test
    void kryoGivesTheSameAnswersAsJavaSerialization() throws Exception {
        assertThat(answers(KryoSerializer.class)).isEqualTo(answers(JavaSerializer.class));
    }

    private static List<Object> answers(Class<?> serializer) throws Exception {
        try (SparkSession spark = Frames.session("local[2]")
                .config("spark.serializer", serializer.getName())
                .getOrCreate()) {
            assertThat(SparkEnv.get().serializer()).isInstanceOf(serializer);
            SparkMonge monge = SparkMonge.create()
                    .withBlocks(2, 2)
                    .withOptions(SolveOptions.defaults().withMaxIterations(3));
            Points few = dated(spark, Frames.cloud(1, 30, 1));
            Points others = dated(spark, Frames.cloud(2, 30, 1.5));
            List<Object> answers = new ArrayList<>();
            // Enough points for a coarse level.
            SinkhornFrames frames = monge.sinkhorn(
                    dated(spark, Frames.cloud(4, 1600, 1)), dated(spark, Frames.cloud(5, 1600, 1.5)), 0.3);
            add(answers, frames, frames.barycentricMap());
            add(answers, frames, frames.targets());
            FrameResult outliers = monge.outliers(few, others);
            add(answers, outliers, outliers.frame());
            FrameResult barycenter = monge.barycenter(few, "key", Frames.cloud(3, 6, 1), "support-cap:max=0.25");
            add(answers, barycenter, barycenter.frame());
            answers.add(sorted(monge.solveEach(few, others, "key", problem -> problem)));
            assertThatCachedBlocksTravel(SparkEnv.get().serializer().newInstance());
            return answers;
        }
    }

    /** Cached partitions are serialized only when they spill, or when another executor reads them. */
    private static void assertThatCachedBlocksTravel(SerializerInstance serializer) throws Exception {
        PointBlock block = new PointBlock(3, new double[][] {{1}}, new double[] {2});
        assertThat(copy(new Tile(block, block, "cosine"), serializer).targets().weights())
                .containsExactly(2);
        assertThat(copy(new Resident<>(() -> block), serializer).apply(PointBlock::index))
                .isEqualTo(3);
    }

    private static <T> T copy(T value, SerializerInstance serializer) {
        ClassTag<T> tag = ClassTag.apply(value.getClass());
        return serializer.deserialize(serializer.serialize(value, tag), tag);
    }

    private static Points dated(SparkSession spark, PointCloud cloud) {
        return Points.of(
                        Frames.of(spark, cloud, 2)
                                .frame
                                .selectExpr("*", "struct(date'2020-02-29' as day, map('a', 1.5) as more) as extra"),
                        "point")
                .weightedBy("weight")
                .identifiedBy("id");
    }

    private static void add(List<Object> answers, Result result, Dataset<Row> frame) {
        assertThat(result.certificate().cost()).isPositive();
        answers.add(result.certificate());
        answers.add(sorted(frame));
    }

    private static List<String> sorted(Dataset<Row> frame) {
        return frame.collectAsList().stream().map(Row::toString).sorted().toList();
    }
}
