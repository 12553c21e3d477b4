package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.layout.Words;
import io.monge.io.options.Setting;
import io.monge.io.spi.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** An Excel workbook: what its sheets share, and the choice among them. */
final class Workbook {
    private final ZipFile zip;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final List<DateStyle> styles = new ArrayList<>();
    private boolean from1904;
    private boolean awaitsCalculation;

    private record Sheet(String name, String part, boolean visible) {}

    private Workbook(ZipFile zip) {
        this.zip = zip;
    }

    static void read(Source source) throws IOException {
        try (ZipFile zip = Archive.open(source)) {
            requireWorkbook(zip);
            Workbook book = new Workbook(zip);
            book.readSharedParts();
            try (XmlPart xml = new XmlPart(zip, book.choose(source).part())) {
                source.acceptRows(Rows.until(new SheetRows(xml, book)::next), '\0');
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IOException("it is not a sound workbook: " + e.getMessage(), e);
        }
    }

    /** Unpacks once without keeping anything, since a small archive can stand for a huge one. */
    private static void requireWorkbook(ZipFile zip) throws IOException {
        if (zip.getEntry("[Content_Types].xml") == null) {
            throw new InvalidInputException(
                    "it is a zip archive but not an .xlsx workbook; unpack it, or export .npy or CSV");
        }
        long unpacked = 0;
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            try (InputStream part = zip.getInputStream(entry)) {
                for (int count = 0; count >= 0; count = part.read(buffer)) {
                    unpacked += count;
                    if (unpacked > Archive.LARGEST_UNPACKED) {
                        throw new InvalidInputException("the workbook unpacks to over "
                                + Archive.LARGEST_UNPACKED / 1_000_000 + " MB; export the sheet as CSV");
                    }
                }
            }
        }
    }

    private void readSharedParts() throws IOException {
        String main = relations("").getOrDefault("officeDocument", "xl/workbook.xml");
        if (!main.endsWith(".xml")) {
            throw new InvalidInputException("it is a binary workbook; save it as .xlsx or CSV");
        }
        Map<String, String> parts = relations(main);
        try (XmlPart xml = new XmlPart(zip, main)) {
            while (xml.nextWithin("")) {
                from1904 |= xml.is("workbookPr") && xml.flag("date1904");
                awaitsCalculation |= xml.is("calcPr") && xml.flag("fullCalcOnLoad");
                if (xml.is("sheet")) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            parts.getOrDefault("#" + xml.attribute("id"), ""),
                            !xml.attribute("state").endsWith("idden")));
                }
            }
        }
        try (XmlPart xml = new XmlPart(zip, parts.getOrDefault("sharedStrings", "xl/sharedStrings.xml"))) {
            while (xml.find("si")) {
                strings.add(xml.richText());
            }
        }
        readStyles(parts.getOrDefault("styles", "xl/styles.xml"));
    }

    /** The parts that a part refers to, each under its kind, and under {@code #} and its id. */
    private Map<String, String> relations(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, String> targets = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
            while (xml.find("Relationship")) {
                String target = xml.attribute("Target");
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                targets.put("#" + xml.attribute("Id"), path);
                targets.put(
                        xml.attribute("Type").substring(xml.attribute("Type").lastIndexOf('/') + 1), path);
            }
        }
        return targets;
    }

    private void readStyles(String part) throws IOException {
        Map<String, DateStyle> custom = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, part)) {
            while (xml.nextWithin("") && !xml.is("cellXfs")) {
                if (xml.is("numFmt")) {
                    custom.put(xml.attribute("numFmtId"), DateStyle.of(xml.attribute("formatCode")));
                }
            }
            while (xml.nextWithin("cellXfs")) {
                if (xml.is("xf")) {
                    String id = xml.attribute("numFmtId");
                    styles.add(custom.getOrDefault(id, DateStyle.builtIn(id.isEmpty() ? 0 : Integer.parseInt(id))));
                }
            }
        }
    }

    private Sheet choose(Source source) throws IOException {
        String name = source.options().part().orElse(null);
        if (name != null) {
            return sheets.stream()
                    .filter(sheet ->
                            sheet.name().equals(name) || Words.key(sheet.name()).equals(Words.key(name)))
                    .min(Comparator.comparing(sheet -> !sheet.name().equals(name)))
                    .orElseThrow(() -> Messages.unknown("sheet", name, names(sheets)));
        }
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try (XmlPart xml = new XmlPart(zip, sheet.part())) {
                if (sheet.visible() && new SheetRows(xml, this).hasNumbers()) {
                    filled.add(sheet);
                }
            }
        }
        String remedy = source.options().spell(Setting.PART) + ", or write #NAME after the file's name";
        if (filled.isEmpty()) {
            throw new InvalidInputException("no sheet has numbers; check the workbook");
        } else if (filled.size() > 1) {
            throw new InvalidInputException(
                    "it has numbers in the sheets " + Messages.list(names(filled)) + "; choose one with " + remedy);
        } else if (sheets.size() > 1) {
            source.note("read the sheet " + Words.quote(filled.get(0).name()) + " and skipped "
                    + Messages.list(names(sheets.stream()
                            .filter(sheet -> !filled.contains(sheet))
                            .toList()))
                    + ", as hidden or without numbers; to read another, use " + remedy);
        }
        return filled.get(0);
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::name).toList();
    }

    String sharedString(int index) {
        return strings.get(index);
    }

    /** The style that a cell's attribute refers to. */
    DateStyle style(String attribute) {
        int index = attribute.isEmpty() ? 0 : Integer.parseInt(attribute);
        return index < styles.size() ? styles.get(index) : DateStyle.NONE;
    }

    boolean countsFrom1904() {
        return from1904;
    }

    /** Whether the workbook asks to be calculated when it is opened. */
    boolean awaitsCalculation() {
        return awaitsCalculation;
    }
}
