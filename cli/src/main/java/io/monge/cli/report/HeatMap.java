package io.monge.cli.report;

import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.io.Contents;
import io.monge.order.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A matrix as shades: cell by cell with labels when it is small, and otherwise as a picture of averaged blocks. */
final class HeatMap {
    private static final int LABELLED = 30;
    private static final int NUMBERED = 10;
    private static final int BLOCKS = 160;
    /** A block's shade comes from at most this many of its rows, as an implicit plan computes each on demand. */
    private static final int ROWS_PER_BLOCK = 16;

    private final Labels rows;
    private final Labels columns;
    private final int[] rowOrder;
    private final int[] columnOrder;
    private final double[][] blocks;

    HeatMap(Labels rows, Labels columns, Matrix.RowFiller values) {
        this(
                rows,
                columns,
                IntStream.range(0, rows.size()).toArray(),
                IntStream.range(0, columns.size()).toArray(),
                values);
    }

    HeatMap(Labels rows, Labels columns, int[] rowOrder, int[] columnOrder, Matrix.RowFiller values) {
        this.rows = rows;
        this.columns = columns;
        this.rowOrder = rowOrder;
        this.columnOrder = columnOrder;
        blocks = new double[Math.min(BLOCKS, rows.size())][Math.min(BLOCKS, columns.size())];
        double[] row = new double[columns.size()];
        for (int b = 0; b < blocks.length; b++) {
            int from = edge(b, blocks.length, rows.size());
            int[] sampled = Projection.sample(edge(b + 1, blocks.length, rows.size()) - from, ROWS_PER_BLOCK);
            for (int offset : sampled) {
                Arrays.fill(row, 0);
                values.fill(rowOrder[from + offset], row);
                for (int c = 0; c < blocks[b].length; c++) {
                    blocks[b][c] += IntStream.range(
                                            edge(c, blocks[b].length, row.length),
                                            edge(c + 1, blocks[b].length, row.length))
                                    .mapToDouble(j -> row[columnOrder[j]])
                                    .average()
                                    .orElse(0)
                            / sampled.length;
                }
            }
        }
    }

    private static int edge(int block, int count, int length) {
        return (int) ((long) block * length / count);
    }

    /** The map with its longer side about {@code size} long, and the given cells ringed. */
    Markup draw(double size, List<Cell> ringed) {
        boolean labelled = Math.max(rows.size(), columns.size()) <= LABELLED;
        boolean numbered = Math.max(rows.size(), columns.size()) <= NUMBERED;
        double left = labelled ? room(rows) : 4;
        double top = labelled ? 0.8 * room(columns) + 10 : 4;
        double height = !labelled ? size / rows.size() : numbered ? 30 : Math.max(17, size / LABELLED);
        double width = !labelled ? size / columns.size() : numbered ? Math.max(52, size / 7) : height;
        List<Markup> parts = new ArrayList<>();
        if (labelled) {
            double largest = largest();
            for (int i = 0; i < rows.size(); i++) {
                parts.add(Markup.label(left - 5, top + (i + 0.5) * height + 4, "end", rows.get(rowOrder[i])));
                for (int j = 0; j < columns.size(); j++) {
                    double share = blocks[i][j] / largest;
                    String number = Messages.number(blocks[i][j], 3);
                    parts.add(Markup.element(
                            "rect stroke='white' x=? y=? width=? height=? fill=?",
                            left + j * width,
                            top + i * height,
                            width,
                            height,
                            "#" + Integer.toHexString(shade(share)).substring(2),
                            Markup.element("title", number)));
                    if (numbered && blocks[i][j] != 0) {
                        parts.add(Markup.element(
                                "g font-size='10' fill=?",
                                Math.abs(share) > 0.55 ? "white" : "#1c2630",
                                Markup.text(left + (j + 0.5) * width, top + (i + 0.5) * height + 4, "middle", number)));
                    }
                }
            }
            for (int j = 0; j < columns.size(); j++) {
                parts.add(Markup.element(
                        "g transform=?",
                        List.of("translate(", left + (j + 0.5) * width, " ", top - 5, ") rotate(-50)"),
                        Markup.label(0, 0, "start", columns.get(columnOrder[j]))));
            }
        } else {
            parts.add(image(left, top, size, size));
        }
        for (Cell cell : ringed) {
            parts.add(Markup.element(
                    "circle fill='none' stroke='#d55e00' stroke-width='2' cx=? cy=? r=?",
                    left + (position(columnOrder, cell.column()) + 0.5) * width,
                    top + (position(rowOrder, cell.row()) + 0.5) * height,
                    Math.max(7, 0.62 * height)));
        }
        return Markup.svg(
                left + columns.size() * width + (labelled ? Math.max(4, 0.65 * room(columns) - width / 2) : 4),
                top + rows.size() * height + 6,
                parts);
    }

    /** The shades alone, with square cells, as for an image. */
    Markup picture(double size) {
        double cell = size / Math.max(rows.size(), columns.size());
        return Markup.svg(
                cell * columns.size(), cell * rows.size(), image(0, 0, cell * columns.size(), cell * rows.size()));
    }

    private Markup image(double x, double y, double width, double height) {
        double largest = largest();
        int across = blocks[0].length;
        Picture image = new Picture(blocks.length, across, Matrix.ofRows(blocks.length * across, 4, (pixel, out) -> {
            int rgb = shade(blocks[pixel / across][pixel % across] / largest);
            Arrays.setAll(out, k -> k < 3 ? (rgb >> (16 - 8 * k)) & 255 : 255);
        }));
        return Markup.element(
                "image preserveAspectRatio='none' style='image-rendering:pixelated' x=? y=? width=? height=? href=?",
                x,
                y,
                width,
                height,
                Markup.dataAddress(Contents.png(image)));
    }

    private double largest() {
        return Arrays.stream(blocks)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(Double.MIN_NORMAL, Math::max);
    }

    /** From nearly white at 0 to dark blue at 1, and to dark orange at -1. */
    private static int shade(double share) {
        int full = share < 0 ? 0xa84300 : 0x08467f;
        double strength = Math.pow(Math.min(1, Math.abs(share)), 0.8);
        int colour = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            int pale = (0xf1f5f9 >> shift) & 0xff;
            colour |= (int) Math.round(pale + strength * (((full >> shift) & 0xff) - pale)) << shift;
        }
        return colour;
    }

    private static double room(Labels labels) {
        return 10
                + IntStream.range(0, labels.size())
                        .mapToDouble(k -> Markup.width(Markup.clipped(labels.get(k))))
                        .max()
                        .orElse(0);
    }

    private static int position(int[] order, int index) {
        return IntStream.range(0, order.length)
                .filter(k -> order[k] == index)
                .findFirst()
                .orElse(0);
    }
}
