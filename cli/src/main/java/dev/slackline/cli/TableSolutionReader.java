package dev.slackline.cli;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.text.Decimals;
import dev.slackline.sparse.internal.text.TextInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads what {@link TableSolution} writes, also after a spreadsheet has sorted it or changed its separator. */
final class TableSolutionReader {
    private static final Pattern HEADER = Pattern.compile("\\s*\"?kind\"? *([,;\t])", Pattern.CASE_INSENSITIVE);

    private record Entry(double value, double dual, long line) {}

    private final Path file;
    private final String text;
    private final Map<String, Entry> variables = new HashMap<>();
    private final Map<String, Entry> rows = new HashMap<>();
    private final Map<String, Entry> ray = new HashMap<>();
    private Status claim = Status.OPTIMAL;
    private long line = 1;

    TableSolutionReader(Path file, String text) {
        this.file = file;
        this.text = text;
    }

    SavedSolution read(Problem problem) throws InputException {
        readLines();
        List<Entry> x = inOrder(variables, "variable", SolutionFiles.columnNames(problem));
        List<Entry> y = rows.isEmpty() ? List.of() : inOrder(rows, "row", SolutionFiles.rowNames(problem));
        Solution point = Solution.of(
                x.stream().mapToDouble(Entry::value).toArray(),
                Vectors.of(
                        SolutionFiles.rowNames(problem).size(),
                        i -> y.isEmpty() ? 0 : y.get(i).dual()),
                x.stream().mapToDouble(Entry::dual).toArray());
        if (claim == Status.OPTIMAL) {
            return new SavedSolution(claim, point, Optional.empty());
        }
        List<Entry> proof = inOrder(ray, "ray element", SolutionFiles.rayNames(problem, claim));
        return new SavedSolution(
                claim,
                point,
                Optional.of(Ray.of(proof.stream().mapToDouble(Entry::value).toArray())));
    }

    private void readLines() throws InputException {
        Matcher header = HEADER.matcher(text);
        if (!header.lookingAt()) {
            throw error(1, "expected JSON, or a table that begins with '" + TableSolution.HEADER + "'");
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(header.group(1))
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord cells : parser) {
                line = parser.getCurrentLineNumber();
                readLine(cells.toList());
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw error(line + 1, "a quoted cell is not closed where it should be");
        } catch (IllegalArgumentException unfit) {
            throw error(line, String.valueOf(unfit.getMessage()));
        }
    }

    private void readLine(List<String> cells) {
        if (cells.stream().skip(4).anyMatch(cell -> !cell.isEmpty())) {
            throw new IllegalArgumentException("the line has more than four cells; is there a decimal comma?");
        }
        String kind = cell(cells, 0).toLowerCase(Locale.ROOT);
        switch (kind) {
            case "kind" -> requireHeader(cells);
            case "format" -> SolutionFiles.requireKnownVersion(number(cell(cells, 2)));
            case "status" -> claim = SavedSolution.claimOf(cell(cells, 1));
            case "variable" -> add(variables, cells);
            case "row" -> add(rows, cells);
            case "ray" -> add(ray, cells);
            default -> {
                if (!kind.equals("objective") && !String.join("", cells).isEmpty()) {
                    throw new IllegalArgumentException("unknown kind of line " + TextInput.quote(cell(cells, 0)));
                }
            }
        }
    }

    private static void requireHeader(List<String> cells) {
        String names = String.join(",", cells).toLowerCase(Locale.ROOT);
        if (!names.matches("kind,name,value(,dual)?,*")) {
            throw new IllegalArgumentException("the columns must be " + TableSolution.HEADER + ", in this order");
        }
    }

    private void add(Map<String, Entry> entries, List<String> cells) {
        String name = TableSolution.nameIn(cell(cells, 1));
        double dual = cell(cells, 3).isEmpty() ? 0 : number(cell(cells, 3));
        if (entries.put(name, new Entry(number(cell(cells, 2)), dual, line)) != null) {
            throw new IllegalArgumentException(TextInput.quote(name) + " is given twice");
        }
    }

    private List<Entry> inOrder(Map<String, Entry> entries, String kind, List<String> names) throws InputException {
        Set<String> known = new HashSet<>(names);
        for (Map.Entry<String, Entry> entry : entries.entrySet()) {
            if (!known.contains(entry.getKey())) {
                throw error(
                        entry.getValue().line(), "the model has no " + kind + " " + TextInput.quote(entry.getKey()));
            }
        }
        List<Entry> ordered = new ArrayList<>();
        for (String name : names) {
            Entry entry = entries.get(name);
            if (entry == null) {
                throw error(line, "the " + kind + " " + TextInput.quote(name) + " is missing");
            }
            ordered.add(entry);
        }
        return ordered;
    }

    private static String cell(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    private static double number(String cell) {
        double value = Decimals.parse(cell.strip());
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(Decimals.complaint(cell));
        }
        return value;
    }

    private InputException error(long lineNumber, String cause) {
        return new InputException(file.toString(), lineNumber, cause);
    }
}
