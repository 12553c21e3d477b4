package io.monge.io.format;

import io.monge.io.options.ReadOptions;
import io.monge.io.options.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into characters: as its byte-order mark says, or else as UTF-8, or failing that Windows-1252. */
final class Encodings {
    private Encodings() {}

    static Reader decode(InputStream in, ReadOptions options, Consumer<String> notes) throws IOException {
        Charset given = options.encoding().orElse(null);
        Charset marked = null;
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = String.valueOf((char) 0xfeff).getBytes(Charset.forName(name));
            if (marked == null && Arrays.equals(Bytes.peek(in, mark.length), mark)) {
                marked = Charset.forName(name);
                in.skipNBytes(mark.length);
            }
        }
        Charset charset = marked != null ? marked : given != null ? given : unmarkedUtf16(Bytes.peek(in, 200));
        return new InputStreamReader(
                in,
                charset != null
                        ? charset.newDecoder()
                        : new Utf8OrWindows(note -> notes.accept(note + options.spell(Setting.ENCODING))));
    }

    /** Text that is mostly digits has a zero in every other byte. */
    private static @Nullable Charset unmarkedUtf16(byte[] start) {
        int[] zeros = new int[2];
        for (int k = 0; k < start.length; k++) {
            zeros[k % 2] += start[k] == 0 ? 1 : 0;
        }
        return zeros[1] > start.length / 4 && zeros[0] <= zeros[1] / 8
                ? StandardCharsets.UTF_16LE
                : zeros[0] > start.length / 4 && zeros[1] <= zeros[0] / 8 ? StandardCharsets.UTF_16BE : null;
    }

    /** Decodes UTF-8, and takes any byte that cannot be UTF-8 as Windows-1252, so that one pass serves both. */
    private static final class Utf8OrWindows extends CharsetDecoder {
        private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        private final Consumer<String> notes;
        private boolean noted;

        Utf8OrWindows(Consumer<String> notes) {
            super(StandardCharsets.UTF_8, 1, 1);
            this.notes = notes;
            onMalformedInput(java.nio.charset.CodingErrorAction.REPLACE);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            while (true) {
                CoderResult result = utf8.decode(in, out, false);
                if (!result.isError()) {
                    return result;
                } else if (!out.hasRemaining()) {
                    return CoderResult.OVERFLOW;
                }
                out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
                if (!noted) {
                    noted = true;
                    notes.accept("it is not UTF-8, so it was read as Windows-1252; if labels look wrong, set ");
                }
            }
        }
    }
}
