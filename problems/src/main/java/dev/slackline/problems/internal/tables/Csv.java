package dev.slackline.problems.internal.tables;

import dev.slackline.sparse.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads tables, also after a spreadsheet has saved them, and writes cells of text that stay text there. */
public final class Csv {
    /** A spreadsheet would run a cell that begins with one of these as a formula, or swallow the apostrophe. */
    private static final String UNSAFE_INITIALS = "=+-@'\t\r";

    private static final Pattern SEPARATOR = Pattern.compile("\\s*+[^,;\t\r\n]*+([,;\t])");

    private static final Pattern DECLARED_SEPARATOR =
            Pattern.compile("(?i)\\A\"?sep=([^\"\r\n])\"?[,;\t ]*+(?=[\r\n])");

    private Csv() {}

    /**
     * Shows a reader the cells of each line that is not empty, with the line's number.
     *
     * @throws InputException with the line, if the text is no table or the reader throws an IllegalArgumentException
     */
    public static void forEachLine(Path file, String table, ObjLongConsumer<List<String>> reader)
            throws InputException {
        // A host may keep Commons CSV on the class path, which a named module reads only if it asks to.
        Csv.class.getModule().addReads(Csv.class.getClassLoader().getUnnamedModule());
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separatorOf(table))
                .setIgnoreSurroundingSpaces(true)
                .get();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(withoutSeparatorLine(table), format)) {
            for (CSVRecord record : parser) {
                line = parser.getCurrentLineNumber();
                if (!String.join("", record).isEmpty()) {
                    reader.accept(record.toList(), line);
                }
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new InputException(file.toString(), line + 1, "a quoted cell is not closed where it should be");
        } catch (IllegalArgumentException unfit) {
            throw new InputException(file.toString(), line, String.valueOf(unfit.getMessage()));
        }
    }

    /** Returns the names in a header as we spell them. */
    public static List<String> names(List<String> header) {
        return header.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .toList();
    }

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
