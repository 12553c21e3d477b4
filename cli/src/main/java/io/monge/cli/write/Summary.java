package io.monge.cli.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.monge.api.Certificate;
import io.monge.api.Effort;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a command has to say, as one JSON object for programs and as a few lines for people. */
public final class Summary {
    private static final List<String> LAST = List.of(
            "cost",
            "objective",
            "lower bound",
            "gap",
            "marginal error",
            "constraint violation",
            "mass",
            "size",
            "columns",
            "metric",
            "solver",
            "kernel",
            "iterations",
            "seconds");

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private final List<Line> lines = new ArrayList<>();

    private String meaning = "";

    /** An empty summary. */
    public Summary() {}

    /** The fields that every solving command has. */
    public static Summary of(Outcome outcome) {
        Summary summary = ofStatus(outcome);
        Certificate certificate = outcome.certificate();
        summary.figure("cost", "cost", certificate.cost(), 10);
        summary.field("objective", certificate.objective());
        if (Double.compare(certificate.objective(), certificate.cost()) != 0) {
            summary.figure("objective", "objective", certificate.objective(), 10);
        }
        summary.figure("lowerBound", "lower bound", certificate.lowerBound(), 10);
        summary.figure("gap", "gap", certificate.gap(), 2);
        summary.figure("marginalError", "marginal error", certificate.marginalError(), 2);
        summary.field("constraintViolation", certificate.constraintViolation());
        if (certificate.constraintViolation() > 0) {
            summary.line("constraint violation", Messages.number(certificate.constraintViolation(), 2));
        }
        summary.figure("mass", "mass", certificate.mass(), 10);
        return summary.effort(outcome.effort());
    }

    /** The status, with its reason or its claim. */
    public static Summary ofStatus(Outcome outcome) {
        Summary summary =
                new Summary().add("status", "status", outcome.status().name().toLowerCase(Locale.ROOT));
        outcome.reason().ifPresent(reason -> summary.add("reason", "reason", reason));
        summary.field("claim", null);
        outcome.claim()
                .ifPresent(claim -> summary.add("claim", "claim", claim.name().toLowerCase(Locale.ROOT)));
        return summary;
    }

    /** Puts the answer in one sentence before the other lines, if the problem was solved. */
    public void headline(String sentence) {
        if ("solved".equals(fields.get("status")) && fields.putIfAbsent("headline", sentence) == null) {
            lines.add(0, new Line("", sentence));
        }
    }

    /** Says what the headline's number is, for a page that has room for it. */
    public Summary meaning(String sentence) {
        meaning = sentence;
        return this;
    }

    /** That sentence, if there is a headline, and otherwise nothing. */
    public String meaning() {
        return headline().isPresent() ? meaning : "";
    }

    /** Shows people a table's first rows, before the other lines but for the headline. */
    public void table(List<String> header, List<? extends List<?>> rows) {
        lines.addAll(
                headline().isPresent() ? 1 : 0,
                TextTable.lines(header, rows).stream()
                        .map(text -> new Line("", text))
                        .toList());
    }

    /** The answer in one sentence, if there is one. */
    public Optional<String> headline() {
        return Optional.ofNullable((String) fields.get("headline"));
    }

    /** Adds the solver and its work. */
    public Summary effort(Effort effort) {
        add("solver", "solver", effort.solver());
        add("kernel", "kernel", effort.kernel());
        add("iterations", "iterations", effort.iterations());
        return figure("seconds", "seconds", effort.elapsed().toNanos() / 1e9, 3);
    }

    /** Adds a JSON field: a string, number, boolean, array of numbers, list, map or null. NaN and infinity become null. */
    public Summary field(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    /** Adds a line for people. */
    public Summary line(String caption, String text) {
        lines.add(new Line(caption, text));
        return this;
    }

    /** Takes a line from what people see. Programs keep its field. */
    public void omitLine(String caption) {
        lines.removeIf(line -> line.caption().equals(caption));
    }

    /** Adds a value to both forms. */
    public Summary add(String name, String caption, Object value) {
        return field(name, value).line(caption, value.toString());
    }

    /** Adds a number to both forms; people see it to the given digits, and only if it is known. */
    public Summary figure(String name, String caption, double value, int digits) {
        return Double.isNaN(value)
                ? field(name, value)
                : field(name, value).line(caption, Messages.number(value, digits));
    }

    /** The lines for people: the answer, then its certificate, what it was made from, and the work. */
    public List<Line> lines() {
        return lines.stream()
                .sorted(Comparator.comparingInt(line -> LAST.indexOf(line.caption())))
                .toList();
    }

    /** Prints the lines for people. */
    public void print(PrintWriter out) {
        lines().forEach(line ->
                out.println(printable(line.caption().isEmpty() ? line.text() : line.caption() + ": " + line.text())));
        out.flush();
    }

    /** Text from a user's file must not steer the terminal. */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            characters[k] = Character.isISOControl(characters[k]) ? ' ' : characters[k];
        }
        return new String(characters);
    }

    /** Prints the JSON object, in ASCII so that no console's encoding can spoil it. */
    public void printJson(PrintWriter out) {
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator json = factory.createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            write(json, fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println();
        out.flush();
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof double[] numbers) {
            write(json, Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof int[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else {
            json.writeObject(value);
        }
    }

    /** An object of the given names and values, in that order. */
    public static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int k = 0; k < namesAndValues.length; k += 2) {
            object.put(namesAndValues[k].toString(), namesAndValues[k + 1]);
        }
        return object;
    }

    /**
     * One line for people.
     *
     * @param caption what it is, or empty for a line that speaks for itself
     * @param text the value
     */
    public record Line(String caption, String text) {}
}
