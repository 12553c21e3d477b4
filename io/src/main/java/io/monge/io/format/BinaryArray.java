package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Matrix;
import io.monge.io.spi.Source;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** The data of a binary array: numbers of one type, one after another. */
record BinaryArray(char kind, int width, ByteOrder order) {
    private static final int BLOCK = 1 << 13;

    /** Whether this is a boolean, integer or IEEE type, or x86's extended precision. */
    boolean isSupported() {
        return switch (kind) {
            case 'b' -> width == 1;
            case 'i', 'u' -> width == 1 || width == 2 || width == 4 || width == 8;
            case 'f' ->
                width == 2 || width == 4 || width == 8 || (width == 16 && order.equals(ByteOrder.LITTLE_ENDIAN));
            default -> false;
        };
    }

    /** Reads an array of any rank: its first axis is the rows, and the others are flattened in row-major order. */
    void read(long[] shape, boolean columnMajor, InputStream in, Source source) throws IOException {
        double length = Arrays.stream(shape).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b);
        double height = shape.length == 0 ? 1 : (double) shape[0];
        source.requireRoom(columnMajor ? 2 * height : height, length);
        int rows = (int) height;
        int columns = (int) length;
        if (rows == 0 || columns == 0) {
            throw new InvalidInputException("it holds no numbers; give at least one row");
        }
        Matrix values;
        if (columnMajor) {
            Numbers numbers = new Numbers();
            forEach((long) rows * columns, in, numbers::add);
            values = Matrix.generate(rows, columns, (i, j) -> numbers.get(i + (long) rows * reversed(j, shape)));
        } else {
            Matrix.DenseBuilder builder = Matrix.dense(columns);
            double[] row = new double[columns];
            int[] filled = {0};
            forEach((long) rows * columns, in, value -> {
                row[filled[0]++] = value;
                if (filled[0] == columns) {
                    builder.add(row);
                    filled[0] = 0;
                }
            });
            values = builder.build();
        }
        if (in.read() >= 0) {
            throw new InvalidInputException(
                    "it goes on after the array that its header describes; save one array a file");
        }
        source.acceptArray(
                values,
                Arrays.stream(shape).skip(1).mapToObj(axis -> (int) axis).toList());
    }

    private void forEach(long count, InputStream in, DoubleConsumer consumer) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(BLOCK * width).order(order);
        for (long left = count; left > 0; left -= BLOCK) {
            int length = (int) Math.min(BLOCK, left) * width;
            if (in.readNBytes(bytes.clear().array(), 0, length) < length) {
                throw new EOFException();
            }
            while (bytes.position() < length) {
                consumer.accept(next(bytes));
            }
        }
    }

    /** A row-major index within an item, as a column-major one. */
    private static long reversed(int index, long[] shape) {
        long rest = index;
        long result = 0;
        for (int axis = shape.length - 1; axis >= 1; axis--) {
            result = result * shape[axis] + rest % shape[axis];
            rest /= shape[axis];
        }
        return result;
    }

    /** The next number of this type. */
    double next(ByteBuffer bytes) {
        return kind == 'f' ? nextReal(bytes) : nextInteger(bytes);
    }

    private double nextInteger(ByteBuffer bytes) {
        long value = width == 1
                ? bytes.get()
                : width == 2 ? bytes.getShort() : width == 4 ? bytes.getInt() : bytes.getLong();
        if (kind == 'i' || value >= 0) {
            return (double) value;
        }
        return width == 8 ? 2.0 * (double) ((value >>> 1) | (value & 1)) : (double) (value + (1L << (8 * width)));
    }

    private double nextReal(ByteBuffer bytes) {
        return switch (width) {
            case 2 -> half(bytes.getShort());
            case 4 -> bytes.getFloat();
            case 8 -> bytes.getDouble();
            default -> extended(bytes.getLong(), (short) bytes.getLong());
        };
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? 2 * fraction : fraction + 0x400), exponent - 25);
        return bits < 0 ? -size : size;
    }

    /** x86's 80 bits, whose significand has its leading one written out. IEEE's 128 bits nearly always lack it there. */
    private static double extended(long significand, short signAndExponent) {
        int exponent = signAndExponent & 0x7fff;
        if ((exponent != 0) != (significand < 0)) {
            throw new InvalidInputException("its long doubles are not x86's; convert the array with astype(float)");
        }
        double size = exponent == 0x7fff
                ? (significand << 1 == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) ((significand >>> 1) | (significand & 1)), exponent - 16383 - 62);
        return signAndExponent < 0 ? -size : size;
    }
}
