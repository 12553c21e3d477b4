package io.monge.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.InvalidInputException;
import io.monge.io.Contents;
import io.monge.io.DataFiles;
import io.monge.io.Table;
import io.monge.io.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;

class ParquetFormatTest {
    @org.junit.jupiter.api.io.TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final DataFiles files = DataFiles.create().notingTo(notes::add);

    private static byte[] written(List<String> header, List<List<?>> records) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Contents.records(Path.of("x.parquet"), header, records::forEach).writeTo(out);
        return out.toByteArray();
    }

    private Table piped(byte[] bytes) {
        return files.read(new ByteArrayInputStream(bytes), "pipe");
    }

    @Test
    void whatIsWrittenReadsBackFromAFileOrAPipe() throws IOException {
        byte[] bytes =
                written(List.of("", "x", "open"), List.of(List.of("Zürich", 0.1, true), List.of("Bern", 7, false)));
        for (Table table : List.of(piped(bytes), files.read(Files.write(folder.resolve("t"), bytes)))) {
            assertThat(table.points().cloud().coordinates().toArray()).isDeepEqualTo(new double[][] {{0.1, 1}, {7, 0}});
            assertThat(table.points().labels().get(0)).isEqualTo("Zürich");
        }
        assertThatThrownBy(() -> piped(Arrays.copyOf(bytes, bytes.length - 9)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cut off");
        assertThat(piped("PAR1,PAR2\n1,2\n".getBytes(StandardCharsets.UTF_8)).numberColumns())
                .isEqualTo(2);
    }

    @Test
    void aNullIsAMissingValue() throws IOException {
        byte[] bytes = written(List.of("x", "y"), List.of(Arrays.asList(1, null), List.of(2, 3)));
        assertThatThrownBy(() -> piped(bytes).points()).isInstanceOf(InvalidInputException.class);
        Table table = DataFiles.create(ReadOptions.defaults().droppingIncompleteRows())
                .read(new ByteArrayInputStream(bytes), "pipe");
        assertThat(table.points().cloud().coordinates().toArray()).isDeepEqualTo(new double[][] {{2, 3}});
    }

    private Path file(
            String fields, CompressionCodecName codec, int rows, java.util.function.ObjIntConsumer<Group> filler)
            throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
        Path path = folder.resolve(codec.name());
        try (var writer = ExampleParquetWriter.builder(new LocalOutputFile(path))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withRowGroupSize(1000L)
                .withCodecFactory(new Packer())
                .withCompressionCodec(codec)
                .build()) {
            for (int i = 0; i < rows; i++) {
                Group group = new SimpleGroup(schema);
                filler.accept(group, i);
                writer.write(group);
            }
        }
        return path;
    }

    @Test
    void listsDecimalsAndAnIndexAreReadUnderEveryCodec() throws IOException {
        for (var codec :
                List.of(CompressionCodecName.UNCOMPRESSED, CompressionCodecName.GZIP, CompressionCodecName.ZSTD)) {
            Path path = file(
                    "required int32 price (DECIMAL(5,2)); optional group v (LIST) { repeated group list { optional float element; } } repeated int32 ragged; required int64 __index_level_0__;",
                    codec,
                    900,
                    (group, i) -> {
                        Group list = group.append("price", 125 * (i % 3))
                                .append("__index_level_0__", 7L * i)
                                .addGroup("v");
                        list.addGroup("list").append("element", (float) i);
                        list.addGroup("list").append("element", -0.5f);
                        IntStream.range(0, i % 4).forEach(k -> group.append("ragged", k));
                    });
            var points = files.read(path).points();
            for (int i = 0; i < 900; i++) {
                assertThat(points.cloud().point(i)).containsExactly(1.25 * (i % 3), i, -0.5);
                assertThat(points.labels().get(i)).isEqualTo(String.valueOf(7 * i));
            }
            assertThat(notes).anyMatch(note -> note.contains("ragged"));
        }
    }

    @Test
    void datesAndTimestampsAreLabels() throws IOException {
        Path dates = file(
                "required int32 day (DATE); required double x;",
                CompressionCodecName.GZIP,
                2,
                (group, i) -> group.append("day", 19_723 + i).append("x", 0.5));
        assertThat(files.read(dates).points().labels().get(1)).isEqualTo("2024-01-02");
        Path stamps = file(
                "required int64 at (TIMESTAMP(MICROS,true)); required double x;",
                CompressionCodecName.ZSTD,
                2,
                (group, i) -> group.append("at", 90_000_000L * i).append("x", 0.5));
        assertThat(files.read(stamps).points().labels().get(1)).isEqualTo("1970-01-01T00:01:30");
    }

    /** Packs pages with the codecs that are only read. */
    private static final class Packer implements CompressionCodecFactory {
        @Override
        public BytesInputCompressor getCompressor(CompressionCodecName codec) {
            return new BytesInputCompressor() {
                @Override
                public BytesInput compress(BytesInput page) throws IOException {
                    ByteArrayOutputStream packed = new ByteArrayOutputStream();
                    try (OutputStream out =
                            switch (codec) {
                                case GZIP -> new GZIPOutputStream(packed);
                                case ZSTD -> new io.airlift.compress.zstd.ZstdOutputStream(packed);
                                default -> packed;
                            }) {
                        page.writeAllTo(out);
                    }
                    return BytesInput.from(packed.toByteArray());
                }

                @Override
                public CompressionCodecName getCodecName() {
                    return codec;
                }

                @Override
                public void release() {}
            };
        }

        @Override
        public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void release() {}
    }
}
