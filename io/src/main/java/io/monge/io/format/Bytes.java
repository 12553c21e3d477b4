package io.monge.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Looks at the start of a file. */
public final class Bytes {
    private Bytes() {}

    /** The first bytes of a stream that supports marks, which stays where it is. */
    public static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    /** Whether the bytes begin with the given unsigned values. */
    public static boolean startsWith(byte[] bytes, int... magic) {
        for (int k = 0; k < magic.length; k++) {
            if (k >= bytes.length || (bytes[k] & 0xff) != magic[k]) {
                return false;
            }
        }
        return true;
    }

    /** The bytes with a character each, for comparing them with ASCII. */
    static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
