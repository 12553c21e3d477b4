package io.monge.io.layout;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The vocabulary of tables: how people write a missing value, a total, a unit or a footnote. */
public final class Words {
    private static final Set<String> UNKNOWN = Set.of("", "na", "n/a", "#n/a", "nan", "null", "<na>");

    /** Spreadsheets' errors, and the signs by which statistical offices mark a value as suppressed or not available. */
    private static final Set<String> MISSING = Set.of(
            "-nan", "none", "?", "-", "--", "–", "—", ".", "..", "...", "…", ":", "*", "**", "/", "n.a.", "n.a",
            "#div/0!", "#value!", "#num!", "#ref!", "[x]", "[c]", "[z]", "[u]", "[w]", "[low]", "(x)", "(d)", "(s)",
            "(z)", "(na)");

    private static final Set<String> TOTALS = Set.of(
            "total",
            "totals",
            "subtotal",
            "sum",
            "all",
            "overall",
            "gesamt",
            "insgesamt",
            "summe",
            "zusammen",
            "totale",
            "totaal",
            "totalt",
            "ensemble",
            "razem",
            "suma",
            "итого",
            "всего",
            "合計",
            "合计");

    private static final Set<String> UNITS = setOf(
            "m km cm mm um µm nm in ft mi s ms us µs ns sec min h hr d days years yr g kg mg t lb l ml m2 m3 m² m³ km2 km² ha",
            "k c f °c °f degc degf deg degrees ° rad pa kpa mpa hpa bar mbar psi atm n kn j kj w kw mw kwh mwh v mv a ma hz khz",
            "rpm db mol ppm px % percent ‰ $ € £ ¥ usd eur gbp chf jpy number count persons thousands millions unit units");

    /** What the corner of a table is called when its other headings are codes or years. */
    private static final Set<String> CORNERS = setOf(
            "name label id code key item site depot store shop area region country state county city district zone station",
            "from origin source row group category product sample subject year date month time age variable");

    private static final Set<String> ROW_NUMBERS = setOf(
            "index idx id ...1 row.names rownames rowname row.name rowid row # no. nr nr. s.no s.no. obs __index_level_0__");

    private static final Set<String> IDENTIFIERS =
            setOf("id uid uuid key code zip zipcode postcode postalcode fips geoid sku isbn phone");

    private static final Set<String> NOTE_OPENINGS =
            setOf("source sources note notes footnote footnotes nb quelle fuente fonte bron copyright");

    private Words() {}

    private static Set<String> setOf(String... lines) {
        return Set.copyOf(List.of(String.join(" ", lines).split(" ", -1)));
    }

    /** The form in which names and labels are compared. */
    public static String key(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** A cell as a message shows it: short, and without control characters. */
    public static String quote(String cell) {
        return "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell).replaceAll("\\p{Cc}", "?") + "'";
    }

    /** Whether a cell among numbers stands for a missing one. */
    static boolean isMissing(String cell) {
        return isUnknown(cell) || (cell.length() < 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Whether a cell among texts is missing, where "none" or a dash may be a category. */
    static boolean isUnknown(String cell) {
        return cell.length() < 5 && UNKNOWN.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** A label or a name, without the apostrophe that keeps a spreadsheet from running it as a formula. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && looksLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    /** Whether a spreadsheet would run the text. */
    public static boolean looksLikeFormula(String text) {
        String start = text.stripLeading();
        return text.startsWith("\t")
                || text.startsWith("\r")
                || (!start.isEmpty() && "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(start.charAt(0)) >= 0);
    }

    /** Whether a label or a name begins or ends as a total's does: "Total", "All ages", "North total". */
    static boolean isTotal(String name) {
        List<String> words = name.length() > 60 ? List.of() : of(name);
        return !words.isEmpty() && (TOTALS.contains(words.get(0)) || TOTALS.contains(words.get(words.size() - 1)));
    }

    /** A unit such as "kg" or "m/s", or anything in brackets. */
    static boolean isUnit(String cell) {
        boolean bracketed =
                (cell.startsWith("(") && cell.endsWith(")")) || (cell.startsWith("[") && cell.endsWith("]"));
        return bracketed
                || isMissing(cell)
                || UNITS.containsAll(List.of(key(cell).split("[ /]", -1)));
    }

    static boolean isCorner(String cell) {
        List<String> words = of(cell);
        return !words.isEmpty() && (CORNERS.containsAll(words) || cell.contains("\\"));
    }

    /** Whether this is what pandas, R and people call a first column that numbers the rows. */
    static boolean isRowNumber(String name) {
        return name.isEmpty() || ROW_NUMBERS.contains(key(name)) || key(name).startsWith("unnamed: ");
    }

    /** Whether whole numbers under this name identify something, as under "store_id", "zipCode" or "ID number". */
    static boolean isIdentifier(String name) {
        List<String> words = of(name);
        return !words.isEmpty()
                && (IDENTIFIERS.contains(words.get(words.size() - 1))
                        || words.get(0).equals("id")
                        || key(name).equals("__index_level_0__")
                        || key(name).equals("rownames"));
    }

    /** Whether a cell begins as a footnote does: "Source: ...", "* provisional", "(1) revised". */
    static boolean opensNote(String cell) {
        int colon = cell.indexOf(':');
        return (colon > 0 && NOTE_OPENINGS.contains(key(cell.substring(0, colon))))
                || (cell.length() > 3 && "*†‡©".indexOf(cell.charAt(0)) >= 0)
                || cell.matches("[(\\[]?[0-9a-z]{1,2}[)\\]] .+");
    }

    /** A name's words in lower case: its runs of letters or digits, split again where a capital follows a small letter. */
    static List<String> of(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int k = 0; k <= name.length(); k++) {
            boolean ends = k == name.length() || !Character.isLetterOrDigit(name.charAt(k));
            if (ends
                    || (k > start
                            && Character.isUpperCase(name.charAt(k))
                            && Character.isLowerCase(name.charAt(k - 1)))) {
                if (k > start) {
                    words.add(name.substring(start, k).toLowerCase(Locale.ROOT));
                }
                start = ends ? k + 1 : k;
            }
        }
        return words;
    }

    /** Whether Monge heads the row labels of its own tables of points so. */
    public static boolean isOwnIndex(String name) {
        return name.equals("source") || name.equals("point");
    }
}
