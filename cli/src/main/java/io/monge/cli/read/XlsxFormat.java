package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook. A formula counts as the value that was saved with it. */
final class XlsxFormat {
    /** A workbook is unpacked in memory, at least its shared strings. */
    private static final long LARGEST_UNPACKED = Math.min(2_000_000_000L, 4 * Limits.CELLS);

    private XlsxFormat() {}

    static Table read(String file, InputStream in, ReadOptions options, Consumer<String> notes) throws IOException {
        byte[] bytes = in.readNBytes((int) (LARGEST_UNPACKED / 4));
        if (in.read() >= 0) {
            throw tooLarge();
        }
        requireWorkbook(bytes);
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            Sheet sheet = choose(workbook, options.sheet());
            int margin = leftMargin(sheet);
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                ReadOptions stored =
                        new ReadOptions(null, options.decimal(), options.header(), null, null, options.labelColumn());
                boolean comma = Objects.equals(options.decimal(), ',');
                return new TableBuilder(file, stored, '\0', notes)
                        .build(rows.map(row -> cells(row, margin, comma)).iterator());
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IOException("it is not a sound workbook: " + e.getMessage(), e);
        }
    }

    /** Unpacks once without keeping anything, since a small archive can stand for a huge one. */
    private static void requireWorkbook(byte[] bytes) throws IOException {
        boolean workbook = false;
        long unpacked = 0;
        byte[] buffer = new byte[1 << 16];
        try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setByteArray(bytes)
                .get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                workbook |= entry.getName().equals("[Content_Types].xml");
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int count = 0; count >= 0 && unpacked <= LARGEST_UNPACKED; count = part.read(buffer)) {
                        unpacked += count;
                    }
                }
            }
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
        if (unpacked > LARGEST_UNPACKED) {
            throw tooLarge();
        } else if (!workbook) {
            throw new InvalidInputException(
                    "it is a zip archive but not an .xlsx workbook; unpack it, or export .npy or CSV");
        }
    }

    private static InvalidInputException tooLarge() {
        return new InvalidInputException(
                "the workbook unpacks to over " + LARGEST_UNPACKED / 1_000_000 + " MB; export the sheet as CSV");
    }

    private static Sheet choose(ReadableWorkbook workbook, @Nullable String name) throws IOException {
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            if (name != null && Table.key(sheet.getName()).equals(Table.key(name))) {
                return sheet;
            }
            try (var rows = sheet.openStream()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE
                        && rows.anyMatch(row ->
                                row.stream().anyMatch(cell -> cell != null && NumberStyle.isNumber(text(cell))))) {
                    filled.add(sheet);
                }
            }
        }
        List<String> names = filled.stream().map(Sheet::getName).toList();
        if (name != null) {
            throw Messages.unknown("sheet", name, names);
        } else if (filled.size() != 1) {
            throw new InvalidInputException(
                    filled.isEmpty()
                            ? "no sheet has numbers; check the workbook"
                            : "it has numbers in the sheets " + Messages.list(names) + "; choose one with --sheet");
        }
        return filled.get(0);
    }

    /** The empty columns to the left of a table that does not start at A. */
    private static int leftMargin(Sheet sheet) throws IOException {
        int margin = Integer.MAX_VALUE;
        try (var rows = sheet.openStream()) {
            for (var all = rows.iterator(); all.hasNext() && margin > 0; ) {
                Cells row = cells(all.next(), 0, false);
                margin = Math.min(
                        margin,
                        IntStream.range(0, row.width())
                                .filter(c -> !row.get(c).isEmpty())
                                .findFirst()
                                .orElse(margin));
            }
        }
        return margin;
    }

    private static Cells cells(org.dhatim.fastexcel.reader.Row row, int margin, boolean comma) {
        List<String> fields = new ArrayList<>();
        for (int column = margin; column < row.getCellCount(); column++) {
            Cell cell = row.getCell(column);
            boolean stored = cell != null && cell.getValue() instanceof BigDecimal;
            // The exponent keeps a stored 1.234 from being taken for a thousand.
            String text = cell == null
                    ? ""
                    : stored && text(cell).matches("-?[0-9]*\\.[0-9]{3}") ? text(cell) + "e0" : text(cell);
            fields.add(stored && comma ? text.replace('.', ',') : text);
        }
        return new Cells(row.getRowNum(), fields);
    }

    private static String text(Cell cell) {
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            return "=" + cell.getFormula();
        }
        return cell.getValue() instanceof Boolean truth
                ? (truth ? "1" : "0")
                : Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
    }
}
