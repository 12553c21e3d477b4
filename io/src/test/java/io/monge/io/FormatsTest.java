package io.monge.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import io.monge.io.options.ReadOptions;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Workbooks, archives, JSON, meshes and images, each written here from its specification. */
class FormatsTest {
    private static final double[][] VALUES = {{1, 5}, {4, 2}};
    private final List<String> notes = new ArrayList<>();

    private Table read(byte[] bytes, ReadOptions options) {
        return DataFiles.create(options).notingTo(notes::add).read(new ByteArrayInputStream(bytes), "file");
    }

    private Table read(byte[] bytes) {
        return read(bytes, ReadOptions.defaults());
    }

    private double[][] points(byte[] bytes) {
        return read(bytes).points().cloud().coordinates().toArray();
    }

    private static byte[] utf8(String text) {
        return text.replace('\'', '"').replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static long crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }

    private static byte[] zip(int method, Map<String, byte[]> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (var part : new java.util.TreeMap<>(parts).entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setMethod(method);
                entry.setSize(part.getValue().length);
                entry.setCrc(crc(part.getValue()));
                zip.putNextEntry(entry);
                zip.write(part.getValue());
            }
        }
        return bytes.toByteArray();
    }

    /** A sheet of text, and a sheet with a header and one row. */
    private static byte[] workbook(String settings, String cells) throws IOException {
        return zip(
                ZipEntry.DEFLATED,
                Map.of(
                        "[Content_Types].xml", utf8("<Types/>"),
                        "xl/workbook.xml",
                                utf8("<workbook xmlns:r='r'>" + settings
                                        + "<sheet name='Read me' r:id='a'/><sheet name='data' r:id='b'/></workbook>"),
                        "xl/_rels/workbook.xml.rels",
                                utf8(
                                        "<R><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='/xl/b.xml'/></R>"),
                        "xl/sharedStrings.xml", utf8("<sst><si><t>day</t></si><si><t>price</t></si></sst>"),
                        "xl/styles.xml",
                                utf8(
                                        "<s><numFmt numFmtId='164' formatCode='d mmm yy'/><numFmt numFmtId='165' formatCode='[Red][$USD] 0.00'/><cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='20'/><xf numFmtId='9'/></cellXfs></s>"),
                        "xl/a.xml", utf8("<w><row><c t='inlineStr'><is><t>About</t></is></c></row></w>"),
                        "xl/b.xml",
                                utf8("<w><row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row><row>" + cells
                                        + "</row></w>")));
    }

    @Test
    void datesBecomeIsoText() throws IOException {
        Map<String, String> dates = Map.of(
                "s='1'><v>45292",
                "2024-01-01",
                "s='2'><v>45292.5",
                "2024-01-01T12:00:00",
                "s='1'><v>59",
                "1900-02-28",
                "s='4'><v>0.75",
                "18:00:00",
                "t='d'><v>2024-03-05T00:00:00",
                "2024-03-05");
        for (var date : dates.entrySet()) {
            byte[] book = workbook("", "<c " + date.getKey() + "</v></c><c s='3'><v>2.5</v></c>");
            assertThat(read(book).points().labels().get(0)).isEqualTo(date.getValue());
            assertThat(points(book)).isDeepEqualTo(new double[][] {{2.5}});
        }
        byte[] mac = workbook("<workbookPr date1904='1'/>", "<c s='1'><v>1</v></c><c s='5'><f>1/4</f><v>0.25</v></c>");
        assertThat(read(mac).points().labels().get(0)).isEqualTo("1904-01-02");
        assertThat(points(mac)).isDeepEqualTo(new double[][] {{0.25}});
        assertThat(notes).anyMatch(note -> note.contains("Read me"));
    }

    @Test
    void cellsWithoutAValueAreRefused() {
        assertThatThrownBy(() -> points(workbook("", "<c><v>1</v></c><c><f>A2</f><v/></c>")))
                .hasMessageContainingAll("B2", "spreadsheet program");
        assertThatThrownBy(() ->
                        points(workbook("<calcPr fullCalcOnLoad='1'/>", "<c><v>1</v></c><c><f>A2</f><v>0</v></c>")))
                .hasMessageContainingAll("B2", "spreadsheet program");
        assertThatThrownBy(() -> points(workbook(
                        "", "<c><v>1</v></c><c><v>1</v></c></row><row><c><v>1</v></c><c t='e'><v>#DIV/0!</v></c>")))
                .hasMessageContaining("line 3");
    }

    @Test
    void anArchiveGivesItsOnlyOrItsNamedArray() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Contents.npy(List.of(2, 2), 2, 2, (i, row) -> System.arraycopy(VALUES[i], 0, row, 0, 2))
                .writeTo(out);
        byte[] npy = out.toByteArray();
        assertThat(points(zip(ZipEntry.STORED, Map.of("a.npy", npy)))).isDeepEqualTo(VALUES);
        byte[] two = zip(ZipEntry.DEFLATED, Map.of("other.npy", new byte[1], "cost.npy", npy));
        assertThat(read(two, ReadOptions.defaults().withPart("cost"))
                        .points()
                        .cloud()
                        .coordinates()
                        .toArray())
                .isDeepEqualTo(VALUES);
        assertThatThrownBy(() -> read(two)).hasMessageContainingAll("other", "cost", "#NAME");
        assertThatThrownBy(
                        () -> read(zip(ZipEntry.STORED, Map.of("data.npy", npy, "format.npy", npy, "shape.npy", npy))))
                .hasMessageContaining("sparse");
    }

    @Test
    void everyShapeOfJsonGivesTheSameTable() {
        for (String text : List.of(
                "[[1,5],[4,2]]",
                "[1,5]|[4,2]|",
                "[['x','y'],[1,5],[4,2]]",
                "[{'x':1,'y':5},|{'y':2,'x':4}]",
                "{'n':'p','v':[1,5]}|{'n':'q','v':[4,2]}",
                "{'x':{'3':1,'7':4},'y':{'3':5,'7':2}}",
                "{'x':[1,4],'y':[5,2]}",
                "{'columns':['x','y'],'index':[3,7],'data':[[1,5],[4,2]]}",
                "{'unit':'m','rows':[[1,5],[4,2]]}",
                "[a],x,y|p,1,5|q,4,2",
                "[0-5),1,5|[5-9),4,2",
                "[1];1;5|[2];4;2")) {
            assertThat(points(utf8(text))).as(text).isDeepEqualTo(VALUES);
        }
        assertThat(points(utf8("[1, 2.5, 3]"))).isDeepEqualTo(new double[][] {{1}, {2.5}, {3}});
    }

    @Test
    void faultsInJsonNameTheirLine() {
        for (String text : List.of(
                "[[1,5],|[4,null]]",
                "[[1,5],|[4]]",
                "[[1,5],|[4,oops]]",
                "[[1,5],|[4,2]",
                "{'x':1,'y':2}|{'x':3}",
                "[1,|2,,3]")) {
            assertThatThrownBy(() -> points(utf8(text)))
                    .as(text)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("line 2");
        }
    }

    @Test
    void meshesGiveTheirVertices() {
        String header =
                " 1.0|element face 1|property list uchar int corners|element vertex 1|property uchar red|property float x|property double y|property short z|end_header|";
        double[][] vertex = {{1.5, 2, -3}};
        assertThat(points(utf8("ply|format ascii" + header + "2 0 0|255 1.5 2 -3|")))
                .isDeepEqualTo(vertex);
        assertThat(notes).anyMatch(note -> note.contains("red"));
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            byte[] file = join(
                    utf8("ply|format binary_" + order.toString().toLowerCase(Locale.ROOT) + header),
                    ByteBuffer.allocate(24)
                            .order(order)
                            .put((byte) 2)
                            .putLong(0)
                            .put((byte) 255)
                            .putFloat(1.5f)
                            .putDouble(2)
                            .putShort((short) -3)
                            .array());
            assertThat(points(file)).isDeepEqualTo(vertex);
            assertThatThrownBy(() -> read(Arrays.copyOf(file, file.length - 1))).hasMessageContaining("truncated");
        }
        assertThat(points(utf8("# mesh|v 1 2 3|vn 0 0 1|v 4 5 6 1|v 7 8 0|f 1 2 3|")))
                .isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 0}});
    }

    private double[][] pixels(byte[] file) {
        return read(file).matrix().values().toArray();
    }

    private static byte[] encode(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, format, out);
        return out.toByteArray();
    }

    private static byte[] exif(int code, ByteOrder order) {
        return ByteBuffer.allocate(26)
                .order(order)
                .put(utf8(order.equals(ByteOrder.BIG_ENDIAN) ? "MM" : "II"))
                .putShort((short) 42)
                .putInt(8)
                .putShort((short) 1)
                .putShort((short) 0x112)
                .putShort((short) 3)
                .putInt(1)
                .putShort((short) code)
                .array();
    }

    private static byte[] insert(byte[] file, int at, byte[] part) {
        return join(Arrays.copyOf(file, at), part, Arrays.copyOfRange(file, at, file.length));
    }

    @Test
    void imagesAreTurnedUpright() throws IOException {
        BufferedImage image = new BufferedImage(3, 2, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setPixels(0, 0, 3, 2, new int[] {40, 80, 120, 160, 200, 240});
        List<String> seen = List.of("123456", "321654", "654321", "456123", "142536", "415263", "635241", "362514");
        for (int code = 1; code <= 8; code++) {
            byte[] chunk = join(utf8("eXIf"), exif(code, ByteOrder.BIG_ENDIAN));
            byte[] png = insert(
                    encode(image, "png"),
                    33,
                    ByteBuffer.allocate(38)
                            .putInt(26)
                            .put(chunk)
                            .putInt((int) crc(chunk))
                            .array());
            byte[] jpeg = insert(
                    encode(image, "jpeg"),
                    20,
                    join(new byte[] {-1, (byte) 0xe1, 0, 34}, utf8("Exif\0\0"), exif(code, ByteOrder.LITTLE_ENDIAN)));
            for (byte[] file : List.of(png, jpeg)) {
                double[][] pixels = pixels(file);
                assertThat(pixels.length).isEqualTo(code < 5 ? 2 : 3);
                assertThat(Arrays.stream(pixels)
                                .flatMapToDouble(Arrays::stream)
                                .mapToLong(value -> Math.round(value / 40))
                                .toArray())
                        .containsExactly(seen.get(code - 1)
                                .chars()
                                .mapToLong(digit -> digit - '0')
                                .toArray());
            }
        }
    }

    @Test
    void transparentPixelsHaveNoMassInColourOrInAPalette() throws IOException {
        int[] colours = {0x00ffffff, 0x00000000, 0xffffffff, 0xff000000};
        var palette = new IndexColorModel(8, 4, colours, 0, true, -1, java.awt.image.DataBuffer.TYPE_BYTE);
        for (BufferedImage image : List.of(
                new BufferedImage(4, 1, BufferedImage.TYPE_INT_ARGB),
                new BufferedImage(4, 1, BufferedImage.TYPE_BYTE_INDEXED, palette))) {
            image.setRGB(0, 0, 4, 1, colours, 0, 4);
            assertThat(pixels(encode(image, "png"))[0]).containsExactly(0, 0, 255, 0);
            assertThat(read(encode(image, "png")).darkness().toArray()[0]).containsExactly(0, 0, 0, 255);
        }
    }

    @Test
    void sixteenBitGreyKeepsItsDepth() throws IOException {
        BufferedImage image = new BufferedImage(3, 1, BufferedImage.TYPE_USHORT_GRAY);
        image.getRaster().setPixels(0, 0, 3, 1, new int[] {1, 257, 65535});
        assertThat(pixels(encode(image, "png"))[0]).containsExactly(new double[] {1.0 / 257, 1, 255}, within(1e-12));
    }
}
