package io.monge.io.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.layout.Words;
import io.monge.io.spi.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the table in a JSON text. Arrays and lines of records are streamed; one object around everything is held. */
final class JsonTables {
    private final JsonParser parser;
    private final Source source;

    private JsonTables(JsonParser parser, Source source) {
        this.parser = parser;
        this.source = source;
    }

    static void read(Source source) throws IOException {
        // Python writes NaN and Infinity.
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        try (JsonParser parser =
                factory.createParser(Encodings.decode(source.stream(), source.options(), source::note))) {
            try {
                new JsonTables(parser, source).readRoot();
            } catch (JsonProcessingException e) {
                throw new InvalidInputException(
                        "line " + parser.currentLocation().getLineNr() + " is not valid JSON ("
                                + e.getOriginalMessage().replaceFirst("(?s)(: | \\(start| \\(for).*", "")
                                + "); correct it, or export it again",
                        e);
            }
        }
    }

    private void readRoot() throws IOException {
        JsonToken root = parser.nextToken();
        long line = line();
        Object first;
        if (root == JsonToken.START_ARRAY) {
            if (parser.nextToken().isStructStart()) {
                JsonRecords.read(this::nextRecord, source);
                if (parser.nextToken() != null) {
                    throw new InvalidInputException(
                            "line " + line() + " goes on after the array; give one table a file");
                }
                return;
            }
            first = restOfArray();
        } else {
            first = value();
        }
        if (parser.nextToken() != null) {
            Iterator<JsonRecords.Item> held =
                    List.of(new JsonRecords.Item(line, first)).iterator();
            JsonRecords.read(() -> held.hasNext() ? held.next() : nextRecord(), source);
        } else if (first instanceof Map<?, ?> members) {
            readObject(members);
        } else {
            readHeld((List<?>) first);
        }
    }

    private JsonRecords.@Nullable Item nextRecord() throws IOException {
        if (parser.currentToken() == null || parser.currentToken() == JsonToken.END_ARRAY) {
            return null;
        }
        JsonRecords.Item item = new JsonRecords.Item(line(), value());
        parser.nextToken();
        return item;
    }

    private long line() {
        return parser.currentTokenLocation().getLineNr();
    }

    /** The value at the current token: a map, a list, a double or a string, which is empty for null. */
    private Object value() throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            parser.nextToken();
            return restOfArray();
        } else if (token == JsonToken.START_OBJECT) {
            Map<String, Object> members = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                if (members.put(key, value()) != null) {
                    throw new InvalidInputException(
                            "line " + line() + " repeats the key " + Words.quote(key) + "; rename one");
                }
            }
            return members;
        } else if (token.isNumeric() && (parser.isNaN() || Double.isFinite(parser.getDoubleValue()))) {
            return parser.getDoubleValue();
        }
        return token == JsonToken.VALUE_NULL ? "" : parser.getText();
    }

    private List<Object> restOfArray() throws IOException {
        List<Object> items = new ArrayList<>();
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            items.add(value());
            source.requireRoom(items.size(), 4);
        }
        return items;
    }

    private void readObject(Map<?, ?> members) throws IOException {
        String part = source.options().part().orElse(null);
        List<String> tables = members.entrySet().stream()
                .filter(member -> member.getValue() instanceof List<?> list
                        && !list.isEmpty()
                        && JsonRecords.isNested(list.get(0)))
                .map(member -> member.getKey().toString())
                .toList();
        if (part != null && members.get(part) instanceof List<?> chosen) {
            readHeld(chosen);
        } else if (members.get("columns") instanceof List<?> names && members.get("data") instanceof List<?> data) {
            readSplit(names, members.get("index") instanceof List<?> index ? index : List.of(), data);
        } else if (tables.size() > 1) {
            throw new InvalidInputException("it holds the tables " + Messages.list(tables)
                    + "; write #NAME after the file's name to choose one");
        } else if (tables.size() == 1) {
            if (members.size() > 1) {
                source.note("read the member " + Words.quote(tables.get(0))
                        + " and left out the others; write #NAME after the file's name for another");
            }
            readHeld((List<?>) Objects.requireNonNull(members.get(tables.get(0))));
        } else if (!members.isEmpty() && members.values().stream().allMatch(JsonRecords::isNested)) {
            readColumns(members);
        } else {
            source.note("its one object was read as one row, with the keys as columns");
            readHeld(List.of(members));
        }
    }

    /** The orientation that pandas calls "split". */
    private void readSplit(List<?> names, List<?> index, List<?> data) throws IOException {
        List<Map<String, Object>> records = new ArrayList<>();
        for (Object item : data) {
            if (!(item instanceof List<?> row)
                    || row.size() != names.size()
                    || (!index.isEmpty() && index.size() != data.size())) {
                throw new InvalidInputException("its data do not fit its columns and index at row "
                        + (records.size() + 1) + "; export it again");
            }
            Map<String, Object> record = new LinkedHashMap<>();
            if (!index.isEmpty()) {
                record.put("", JsonRecords.text(index.get(records.size())));
            }
            for (int j = 0; j < row.size(); j++) {
                if (record.put(JsonRecords.text(names.get(j)), row.get(j)) != null) {
                    throw new InvalidInputException(
                            "two columns are called " + Words.quote(JsonRecords.text(names.get(j))) + "; rename one");
                }
            }
            records.add(record);
        }
        readHeld(records);
    }

    /** Each member is a column: a list, or an object by row label, as pandas writes by default. */
    private void readColumns(Map<?, ?> columns) throws IOException {
        Map<Object, Map<Object, Object>> records = new LinkedHashMap<>();
        columns.forEach((name, column) -> {
            if (column instanceof Map<?, ?> cells) {
                cells.forEach(
                        (label, cell) -> records.computeIfAbsent(label, key -> new LinkedHashMap<>(Map.of("", key)))
                                .put(name, cell));
            } else if (column instanceof List<?> cells) {
                for (int i = 0; i < cells.size(); i++) {
                    records.computeIfAbsent(i, key -> new LinkedHashMap<>()).put(name, cells.get(i));
                }
            }
        });
        source.note("its keys " + Messages.list(columns.keySet())
                + " were read as columns; if they are rows, save an array of records");
        readHeld(List.copyOf(records.values()));
    }

    /** Rows that are held have no lines of their own, so their positions stand in. */
    private void readHeld(List<?> rows) throws IOException {
        var rest = rows.listIterator();
        JsonRecords.read(
                () -> rest.hasNext() ? new JsonRecords.Item(rest.nextIndex() + 1L, rest.next()) : null, source);
    }
}
