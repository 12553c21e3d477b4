package io.monge.io.format;

import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.IOException;

/** JSON and JSON Lines. The parser is loaded only when one is read. */
final class JsonFormat implements FileFormat {

    @Override
    public String name() {
        return "JSON";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        // Dropping the zeros and the byte-order mark makes ASCII of UTF-16.
        String text = Bytes.text(start).replace("\0", "").replaceFirst("^[\\xef\\xbb\\xbf\\xfe\\xff]*\\s*", "");
        if (!text.startsWith("[") && !text.startsWith("{")) {
            return false;
        }
        return Formats.hasExtension(fileName, ".json", ".jsonl", ".ndjson")
                || text.matches("(?s)(\\[\\s*[\\[{]|\\{\\s*[\"}]).*")
                || (text.matches("(?s)\\[\\s*([-+.0-9\"\\]]|true|false|null|NaN|Infinity).*") && standsAlone(text));
    }

    @Override
    public void read(Source source) throws IOException {
        JsonTables.read(source);
    }

    /** Whether the opening bracket starts an array, and not a first cell such as {@code [0, 5)} or a title. */
    private static boolean standsAlone(String text) {
        int depth = 0;
        boolean quoted = false;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            quoted ^= c == '"' && text.charAt(k - 1) != '\\';
            if (quoted) {
                continue;
            }
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
            if (c == ')' || (c == '[' && depth > 1 && Character.isDigit(text.charAt(k - 1)))) {
                return false;
            } else if (depth == 0) {
                return text.substring(k + 1).matches("(?s)\\s*|[ \\t]*[\\r\\n]\\s*\\[.*");
            }
        }
        return true;
    }
}
