package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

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

    Table read(String file, long[] shape, boolean columnMajor, InputStream in) throws IOException {
        double columns = Arrays.stream(shape).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b);
        double rows = shape.length == 0 ? 1 : (double) shape[0];
        Limits.check(rows, columns);
        Numbers numbers = new Numbers();
        for (long left = (long) (rows * columns); left > 0; left -= BLOCK) {
            int count = (int) Math.min(BLOCK, left);
            ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(count * width)).order(order);
            if (bytes.limit() < count * width) {
                throw new EOFException();
            }
            for (int k = 0; k < count; k++) {
                numbers.add(kind == 'f' ? nextReal(bytes) : nextInteger(bytes));
            }
        }
        if (in.read() >= 0) {
            throw new InvalidInputException(
                    "it goes on after the array that its header describes; save one array a file");
        }
        return Table.ofArray(file, shape, columnMajor, numbers);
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
