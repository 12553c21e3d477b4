package io.monge.io.format;

import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.IOException;

/** NumPy's archives of arrays. */
final class NpzFormat implements FileFormat {
    private static final int FIRST_NAME = 30;

    @Override
    public String name() {
        return ".npz";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        if (!Bytes.startsWith(start, 'P', 'K', 3, 4) || start.length < FIRST_NAME) {
            return false;
        }
        int length = (start[26] & 0xff) | (start[27] & 0xff) << 8;
        return Bytes.text(start).startsWith(".npy", FIRST_NAME + length - 4);
    }

    @Override
    public void read(Source source) throws IOException {
        NpzArrays.read(source);
    }
}
