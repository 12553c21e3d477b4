package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.io.layout.Sample;
import io.monge.io.layout.Words;
import io.monge.io.spi.Cells;
import io.monge.io.spi.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes rows of JSON values: objects by their keys, and arrays by position. What is nested is spread over columns. */
final class JsonRecords {
    /** The number of records whose keys make up the columns. */
    private static final int SAMPLE = 500;

    private final Set<String> keys = new LinkedHashSet<>();
    private final Cells row = new Cells();
    private final boolean keyed;
    private int width = -1;

    record Item(long line, Object value) {}

    @FunctionalInterface
    interface Items {
        @Nullable
        Item next() throws IOException;
    }

    private JsonRecords(boolean keyed) {
        this.keyed = keyed;
    }

    static void read(Items items, Source source) throws IOException {
        List<Item> first = new ArrayList<>();
        for (Item item = items.next(); item != null; item = first.size() < SAMPLE ? items.next() : null) {
            first.add(item);
        }
        JsonRecords records = new JsonRecords(!first.isEmpty() && first.get(0).value() instanceof Map);
        List<String> names = List.of();
        if (records.keyed) {
            first.forEach(item -> records.keys.addAll(fields(item).keySet()));
            names = List.copyOf(records.keys);
        } else if (first.size() > 1
                && first.get(0).value() instanceof List<?> top
                && source.options()
                        .header()
                        .orElseGet(() -> top.stream().allMatch(String.class::isInstance)
                                && !Sample.hasNumber(records.cells(first.get(0)))
                                && !top.stream().allMatch(""::equals))) {
            names = top.stream().map(JsonRecords::text).toList();
            records.width = names.size();
            first.remove(0);
        }
        Iterator<Item> held = first.iterator();
        source.acceptRecords(names, Rows.until(() -> {
            Item item = held.hasNext() ? held.next() : items.next();
            return item == null ? null : records.cells(item);
        }));
    }

    static boolean isNested(Object value) {
        return value instanceof List || value instanceof Map;
    }

    static String text(Object value) {
        return value instanceof Double number ? new Cells().add(number).get(0) : value.toString();
    }

    private Cells cells(Item item) {
        row.start(item.line());
        if (keyed != item.value() instanceof Map) {
            throw new InvalidInputException(
                    "line " + item.line() + " mixes objects with other values; write every row alike");
        } else if (keyed) {
            Map<String, Object> fields = fields(item);
            keys.forEach(key -> add(Objects.requireNonNullElse(fields.remove(key), "")));
            if (!fields.isEmpty()) {
                throw new InvalidInputException("line " + item.line() + " has the key "
                        + Words.quote(fields.keySet().iterator().next()) + ", which the first " + SAMPLE
                        + " records lack; give every record the same keys");
            }
            return row;
        }
        int count = add(item.value());
        if (width >= 0 && count != width) {
            throw new InvalidInputException("line " + item.line() + " has a row of " + count + " values after rows of "
                    + width + "; give every row the same length");
        }
        width = count;
        return row;
    }

    /** Adds a value, or all that it holds, and says how many cells that made. */
    private int add(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().mapToInt(this::add).sum();
        } else if (value instanceof Map) {
            throw new InvalidInputException(
                    "line " + row.line() + " has an object inside a row; save an array of records");
        } else if (value instanceof Double number) {
            row.add(number);
        } else {
            row.add(value.toString());
        }
        return 1;
    }

    private static Map<String, Object> fields(Item item) {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (item.value() instanceof Map<?, ?> members) {
            members.forEach((key, value) -> spread(key.toString(), value, fields));
        }
        return fields;
    }

    private static void spread(String name, Object value, Map<String, Object> fields) {
        if (value instanceof Map<?, ?> members) {
            members.forEach((key, member) -> spread(name + "." + key, member, fields));
        } else if (value instanceof List<?> list) {
            for (int k = 0; k < list.size(); k++) {
                spread(name + "[" + k + "]", list.get(k), fields);
            }
        } else {
            fields.put(name, value);
        }
    }
}
