package dev.slackline.sparse.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cells of text that stay text in a spreadsheet. */
public final class Csv {
    /** A spreadsheet would run a cell that begins with one of these as a formula, or swallow the apostrophe. */
    private static final String UNSAFE_INITIALS = "=+-@'\t\r";

    private static final Pattern SEPARATOR = Pattern.compile("\\s*+[^,;\t\r\n]*+([,;\t])");

    private static final Pattern DECLARED_SEPARATOR =
            Pattern.compile("(?i)\\A\"?sep=([^\"\r\n])\"?[,;\t ]*+(?=[\r\n])");

    private Csv() {}

    /** Returns a text as a cell: behind an apostrophe if it could be a formula, and quoted if it needs that. */
    public static String cell(String text) {
        boolean unsafe = !text.isBlank()
                && (UNSAFE_INITIALS.indexOf(text.charAt(0)) >= 0
                        || UNSAFE_INITIALS.indexOf(text.stripLeading().charAt(0)) >= 0);
        String inert = unsafe ? "'" + text : text;
        boolean plain = inert.chars().noneMatch(c -> c == ',' || c == ';' || c == '"' || c <= ' ');
        return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    /** Returns a text with blanks for its control characters and broken surrogates, and none at its ends. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}]", " ").strip();
    }

    /** Takes that apostrophe off a cell that has been read. */
    public static String textIn(String cell) {
        return cell.startsWith("'") ? cell.substring(1) : cell;
    }

    /** Returns a table with its {@code sep=} line, which Excel writes and reads, left empty so that lines keep their numbers. */
    public static String withoutSeparatorLine(String table) {
        return DECLARED_SEPARATOR.matcher(table).replaceFirst("");
    }

    /** Returns the separator that a table declares, or else the comma, semicolon or tab that its first line uses. */
    public static String separatorOf(String table) {
        Matcher declared = DECLARED_SEPARATOR.matcher(table);
        if (declared.lookingAt()) {
            return declared.group(1);
        }
        Matcher separator = SEPARATOR.matcher(table);
        return separator.lookingAt() ? separator.group(1) : ",";
    }
}
