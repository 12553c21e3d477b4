package io.monge.io.format;

import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteOrder;

/** The IDX format of MNIST: two zero bytes, a type, a rank, the lengths, and big-endian data. */
final class IdxFormat implements FileFormat {
    @Override
    public String name() {
        return "IDX";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        return start.length >= 4 && start[0] == 0 && start[1] == 0 && start[2] >= 8 && start[2] <= 14 && start[2] != 10;
    }

    @Override
    public void read(Source source) throws IOException {
        DataInputStream in = new DataInputStream(source.stream());
        in.skipNBytes(2);
        int type = in.readUnsignedByte();
        long[] shape = new long[in.readUnsignedByte()];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = Integer.toUnsignedLong(in.readInt());
        }
        char kind = type == 8 ? 'u' : type <= 12 ? 'i' : 'f';
        int width = type <= 9 ? 1 : type == 11 ? 2 : type == 14 ? 8 : 4;
        new BinaryArray(kind, width, ByteOrder.BIG_ENDIAN).read(shape, false, in, source);
    }
}
