package io.monge.io.format;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a number format makes of a cell's number, which for a date counts days. */
enum DateStyle {
    NONE,
    DATE,
    TIME,
    ELAPSED;

    /** Quoted and escaped text, padding, and brackets that hold a colour, a condition or a currency. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general");

    private static final long DAY = 86_400_000;

    /** The style of a format that ECMA-376 numbers, including the East Asian and Thai ones. */
    static DateStyle builtIn(int id) {
        if (id == 46 || id == 79) {
            return ELAPSED;
        } else if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || id == 45 || id == 47) {
            return TIME;
        }
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
                ? DATE
                : NONE;
    }

    /** The style of a format code such as {@code dd/mm/yyyy}. */
    static DateStyle of(String code) {
        String fields = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        if (fields.contains("[")) {
            return ELAPSED;
        } else if (fields.replaceAll("s\\.0+", "s").matches(".*[0#?].*")) {
            // Letters beside a number's digits are its unit.
            return NONE;
        } else if (fields.contains("y") || fields.contains("d")) {
            return DATE;
        }
        return fields.contains("h") || fields.contains("s") ? TIME : fields.contains("m") ? DATE : NONE;
    }

    /** A serial number as ISO 8601 text. */
    String text(double serial, boolean from1904) {
        long millis = Math.round(serial * DAY);
        if (this == ELAPSED || (serial >= 0 && serial < 1 && (this == TIME || !from1904))) {
            long seconds = Math.abs(millis) / 1000;
            return String.format(
                    Locale.ROOT,
                    "%s%02d:%02d:%02d",
                    millis < 0 ? "-" : "",
                    seconds / 3600,
                    seconds / 60 % 60,
                    seconds % 60);
        }
        // The 1900 system counts a 29 February 1900, which never was.
        LocalDate origin =
                from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial >= 1 && serial < 61 ? 31 : 30);
        LocalDateTime moment = origin.atStartOfDay().plus(millis, ChronoUnit.MILLIS);
        return millis % DAY == 0
                ? moment.toLocalDate().toString()
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    }
}
