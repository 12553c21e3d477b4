package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.cli.run.Console;
import io.monge.cli.run.Interrupts;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One command line, run in this process. */
record Ran(int code, String out, String err) {
    static Ran of(Object... arguments) {
        return withInput("", arguments);
    }

    static Ran withInput(String input, Object... arguments) {
        java.io.StringWriter out = new java.io.StringWriter();
        java.io.StringWriter err = new java.io.StringWriter();
        Console console = new Console(
                new java.io.ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err),
                false,
                new Interrupts());
        int code =
                Main.run(console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Ran(code, out.toString(), err.toString());
    }

    /** A number in the JSON object. */
    double number(String field) {
        Matcher match = Pattern.compile("\"" + field + "\":([-0-9.E]+)").matcher(out);
        assertThat(match.find()).as("%s in %s", field, this).isTrue();
        return Double.parseDouble(match.group(1));
    }
}
