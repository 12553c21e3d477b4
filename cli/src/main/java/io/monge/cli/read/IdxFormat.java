package io.monge.cli.read;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;

/** The IDX format of MNIST: two zero bytes, a type, a rank, the lengths, and big-endian data. */
final class IdxFormat {
    private IdxFormat() {}

    static boolean matches(byte[] magic) {
        return magic.length == 4 && magic[0] == 0 && magic[1] == 0 && magic[2] >= 8 && magic[2] <= 14 && magic[2] != 10;
    }

    static Table read(String file, InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        in.skipNBytes(2);
        int type = in.readUnsignedByte();
        long[] shape = new long[in.readUnsignedByte()];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = Integer.toUnsignedLong(in.readInt());
        }
        char kind = type == 8 ? 'u' : type <= 12 ? 'i' : 'f';
        int width = type <= 9 ? 1 : type == 11 ? 2 : type == 14 ? 8 : 4;
        return new BinaryArray(kind, width, ByteOrder.BIG_ENDIAN).read(file, shape, false, in);
    }
}
