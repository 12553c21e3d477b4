package io.monge.io;

import io.monge.io.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A text that has been read, with the notes that it drew. In the text, a vertical bar ends a line. */
record Read(Table table, List<String> notes) {

    static Read of(String text) {
        return of(text, ReadOptions.defaults());
    }

    static Read of(String text, ReadOptions options) {
        List<String> notes = new ArrayList<>();
        byte[] bytes = (text.replace('|', '\n') + "\n").getBytes(StandardCharsets.UTF_8);
        return new Read(
                DataFiles.create(options).notingTo(notes::add).read(new ByteArrayInputStream(bytes), "file"), notes);
    }

    double[][] points() {
        return table.points().cloud().coordinates().toArray();
    }

    String said() {
        return String.join("\n", notes);
    }
}
