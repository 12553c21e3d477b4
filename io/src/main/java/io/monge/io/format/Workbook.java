package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.layout.Limits;
import io.monge.io.layout.Sample;
import io.monge.io.layout.Words;
import io.monge.io.options.ReadOptions;
import io.monge.io.options.Setting;
import io.monge.io.spi.Cells;
import io.monge.io.spi.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an Excel workbook. A formula counts as the value that was saved with it. */
final class Workbook {
    /** A workbook is unpacked in memory, at least its shared strings. */
    private static final long LARGEST_UNPACKED = Math.min(2_000_000_000L, 4 * Limits.CELLS);

    private Workbook() {}

    static void read(Source source) throws IOException {
        InputStream in = source.stream();
        byte[] bytes = in.readNBytes((int) (LARGEST_UNPACKED / 4));
        if (in.read() >= 0) {
            throw tooLarge();
        }
        requireWorkbook(bytes);
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            Sheet sheet = choose(workbook, source.options());
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                source.acceptRows(rows.map(Workbook::cells).iterator(), '\0');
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

    private static Sheet choose(ReadableWorkbook workbook, ReadOptions options) throws IOException {
        String name = options.part().orElse(null);
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            if (name != null && Words.key(sheet.getName()).equals(Words.key(name))) {
                return sheet;
            }
            try (var rows = sheet.openStream()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE
                        && rows.anyMatch(row -> Sample.hasNumber(cells(row)))) {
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
                            : "it has numbers in the sheets " + Messages.list(names) + "; choose one with "
                                    + options.spell(Setting.PART) + ", or write #NAME after the file's name");
        }
        return filled.get(0);
    }

    private static Cells cells(org.dhatim.fastexcel.reader.Row row) {
        Cells cells = new Cells().start(row.getRowNum());
        for (int column = 0; column < row.getCellCount(); column++) {
            Cell cell = row.getCell(column);
            if (cell != null && cell.getValue() instanceof BigDecimal number) {
                cells.add(number.doubleValue());
            } else {
                cells.add(cell == null ? "" : text(cell));
            }
        }
        return cells;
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
