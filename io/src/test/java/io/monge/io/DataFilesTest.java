package io.monge.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DataFilesTest {
    private static final double[][] VALUES = {{1234.5, -2}, {0.25, 4000}, {7, 8}};
    private static final String CLEAN = "name,x,y\ncafé,1234.5,-2\nb,0.25,4000\nc,7,8\n";
    private static final String COORDINATES =
            "%%MatrixMarket matrix coordinate real symmetric\n% a comment\n3 3 3\n1 1 1.5\n3 1 2\n2 2 4\n";

    private static Table read(byte[] bytes) {
        return DataFiles.create().read(new ByteArrayInputStream(bytes), "file");
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new java.util.zip.GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            var sheet = book.newWorksheet("data");
            List<String> lines = CLEAN.lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                String[] cells = lines.get(i).split(",", -1);
                for (int j = 0; j < cells.length; j++) {
                    if (i == 0 || j == 0) {
                        sheet.value(i + 2, j + 1, cells[j]);
                    } else {
                        sheet.value(i + 2, j + 1, VALUES[i - 1][j - 1]);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    /** By NumPy's format specification: magic, version, a little-endian header length, a Python dictionary, the data. */
    private static byte[] npy(int version, String type, boolean fortran, String shape, byte[] data) {
        byte[] header = utf8("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False")
                + ", 'shape': " + shape + ", }\n");
        ByteBuffer out = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) 0x93).put(utf8("NUMPY")).put((byte) version).put((byte) 0);
        return (version == 1 ? out.putShort((short) header.length) : out.putInt(header.length))
                .put(header)
                .put(data)
                .array();
    }

    private static byte[] idx(int rows) {
        return ByteBuffer.allocate(24)
                .putInt(0x0803)
                .putInt(rows)
                .putInt(2)
                .putInt(2)
                .put(new byte[] {1, 2, 3, 4, 5, 6, 7, -1})
                .array();
    }

    static Stream<byte[]> ordinaryFiles() throws IOException {
        return Stream.concat(
                Stream.of(
                                CLEAN,
                                "\ufeff" + CLEAN,
                                CLEAN.replace("\n", "\r\n"),
                                CLEAN.replace('\n', '\r'),
                                CLEAN.replace(',', '\t'),
                                CLEAN.replace(",", "   "),
                                CLEAN.replace(",", " , "),
                                CLEAN.replace(',', ';').replace('.', ','),
                                "Depots in 2026\n\n# exported\n" + CLEAN + "\n\n",
                                "name;x;y\ncafé;1.234,5;-2\nb;0,25;4.000\nc;7;8",
                                "\"name\",\"x\",\"y\"\ncafé,\"1,234.5\",-2\nb,0.25,\"4,000\"\nc,7,8",
                                ",name,x,y\n0,café,1234.5,-2\n1,b,0.25,4000\n2,c,7,8\n",
                                "\"x\" \"y\"\n\"café\" 1234.5 -2\n\"b\" 0.25 4000\n\"c\" 7 8\n")
                        .map(DataFilesTest::utf8),
                Stream.of(
                        CLEAN.getBytes(StandardCharsets.UTF_16),
                        CLEAN.getBytes(StandardCharsets.UTF_16LE),
                        CLEAN.getBytes(Charset.forName("windows-1252")),
                        gzip(utf8(CLEAN)),
                        workbook()));
    }

    @ParameterizedTest
    @MethodSource("ordinaryFiles")
    void anOrdinaryFileReadsLikeTheCleanOne(byte[] file) {
        Table table = read(file);
        assertThat(table.points().labels().names()).containsExactly("café", "b", "c");
        assertThat(table.points().axes().names()).containsExactly("x", "y");
        assertThat(table.points().cloud().coordinates().toArray()).isDeepEqualTo(VALUES);
    }

    @Test
    void infinityHasItsUsualSpellings() {
        assertThat(read(utf8("1,inf,Inf\n+INF,Infinity,∞\n"))
                        .matrix()
                        .values()
                        .map(value -> value > 1e308 ? 9 : value)
                        .toArray())
                .isDeepEqualTo(new double[][] {{1, 9, 9}, {9, 9, 9}});
    }

    @Test
    void npyHasEveryTypeByteOrderMemoryOrderAndVersion() {
        for (String type : List.of("i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8")) {
            for (int form = 0; form < 12; form++) {
                boolean big = form % 2 == 0;
                boolean fortran = form % 4 < 2;
                int width = type.charAt(1) - '0';
                int sign = type.startsWith("u") ? 1 : -1;
                int[] values = {1, 2, 3, 4, 5, 6 * sign};
                byte[] data = new byte[6 * width];
                for (int k = 0; k < data.length; k++) {
                    int value = values[k / width];
                    int single = Float.floatToIntBits((float) value);
                    long bits =
                            switch (type) {
                                case "f8" -> Double.doubleToLongBits(value);
                                case "f4" -> single;
                                case "f2" -> ((single >>> 16) & 0x8000) | (((single & 0x7fffffff) >> 13) - (112 << 10));
                                default -> value;
                            };
                    data[k] = (byte) (bits >> (8 * (big ? width - 1 - k % width : k % width)));
                }
                assertThat(read(npy(1 + form / 4, (big ? ">" : "<") + type, fortran, "(2, 3)", data))
                                .matrix()
                                .values()
                                .toArray())
                        .as(type + " " + form)
                        .isDeepEqualTo(
                                fortran
                                        ? new double[][] {{1, 3, 5}, {2, 4, 6 * sign}}
                                        : new double[][] {{1, 2, 3}, {4, 5, 6 * sign}});
            }
        }
    }

    @Test
    void idxAndMatrixMarketFollowTheirSpecifications() {
        assertThat(read(idx(2)).matrix().values().toArray())
                .isDeepEqualTo(new double[][] {{1, 2, 3, 4}, {5, 6, 7, 255}});
        assertThat(read(utf8(COORDINATES)).matrix().values().toArray())
                .isDeepEqualTo(new double[][] {{1.5, 0, 2}, {0, 4, 0}, {2, 0, 0}});
        assertThat(read(utf8("%%MatrixMarket matrix array integer general\n2 2\n1\n2\n3\n4\n"))
                        .matrix()
                        .values()
                        .toArray())
                .isDeepEqualTo(new double[][] {{1, 3}, {2, 4}});
    }

    @Test
    void repeatedMatrixMarketEntriesAddUp() {
        assertThat(read(utf8(COORDINATES.replace("3 3 3", "3 3 5") + "3 1 5\n2 2 -1\n"))
                        .matrix()
                        .values()
                        .toArray())
                .isDeepEqualTo(new double[][] {{1.5, 0, 7}, {0, 3, 0}, {7, 0, 0}});
    }

    /** The pipe has nothing ready at the end of the first member. */
    @Test
    void everyMemberOfAGzipIsReadFromASlowPipe() throws IOException {
        InputStream pipe = new SequenceInputStream(
                new ByteArrayInputStream(gzip(utf8("1,2\n"))), new ByteArrayInputStream(gzip(utf8("3,4\n"))));
        assertThat(DataFiles.create().read(pipe, "pipe").rows()).isEqualTo(2);
    }

    static Stream<Map.Entry<byte[], String>> badFiles() throws IOException {
        return Stream.of(
                Map.entry(utf8("x,y\n1,2\n3,\n5,6\n"), "line 3.*column.*y"),
                Map.entry(utf8("x,y\n1,2\n3,NA\n5,6\n"), "line 3.*column.*y"),
                Map.entry(utf8("x,y\n1,2\n3,4,5\n6,7\n"), "line 3"),
                Map.entry(utf8("x\ty\n1,234\t2,500\n3,100\t4,000\n"), "withDecimalMark"),
                Map.entry(npy(1, "|O", false, "(1,)", new byte[8]), "pickle"),
                Map.entry(npy(1, "<f8", false, "(2, 3)", new byte[40]), "truncated"),
                Map.entry(npy(2, "<f8", false, "(4000000000, 4000000000)", new byte[8]), "limit"),
                Map.entry(idx(1_000_000), "truncated"),
                Map.entry(Arrays.copyOf(gzip(utf8(CLEAN)), 30), "truncated"),
                Map.entry(utf8(COORDINATES.replace("3 3 3", "3 3 5")), "truncated"));
    }

    @ParameterizedTest
    @MethodSource("badFiles")
    void aBadFileIsRefusedWithItsCause(Map.Entry<byte[], String> file) {
        assertThatThrownBy(() -> read(file.getKey()).matrix().values())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageFindingMatch(file.getValue());
    }

    @Test
    @Tag("slow")
    void aDamagedFileIsReadOrRefusedAndNothingElse() throws IOException {
        List<byte[]> seeds = Stream.concat(
                        ordinaryFiles(),
                        Stream.of(
                                idx(2),
                                utf8(COORDINATES),
                                npy(1, "<f4", true, "(2, 3)", new byte[24]),
                                npy(3, ">i2", false, "(2, 2, 2)", new byte[16]),
                                utf8("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n")))
                .toList();
        byte[] telling = utf8("\",;\t \n\r#.-+e0199(')");
        Random random = new Random(Long.getLong("fuzz.seed", 1));
        int read = 0;
        int rounds = Integer.getInteger("fuzz.rounds", 15_000);
        for (int round = 0; round < rounds; round++) {
            byte[] file = seeds.get(random.nextInt(seeds.size())).clone();
            for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
                int at = random.nextInt(file.length);
                switch (random.nextInt(8)) {
                    case 0 -> file = Arrays.copyOf(file, at + 1);
                    case 1, 2 -> file[at] = (byte) random.nextInt();
                    case 3 ->
                        file = ByteBuffer.allocate(file.length + at)
                                .put(file, 0, at)
                                .put(file)
                                .array();
                    default -> file[at] = telling[random.nextInt(telling.length)];
                }
            }
            byte[] damaged = file;
            Throwable thrown = org.assertj.core.api.Assertions.catchThrowable(
                    () -> read(damaged).matrix().values());
            if (thrown != null && !(thrown instanceof InvalidInputException)) {
                throw new AssertionError("on " + Base64.getEncoder().encodeToString(damaged), thrown);
            }
            read += thrown == null ? 1 : 0;
        }
        assertThat(read).isBetween(rounds / 20, rounds - rounds / 20);
    }
}
