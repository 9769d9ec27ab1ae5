package dev.slackline.problems.internal.tables;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Interval;
import dev.slackline.problems.Problem;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.Sensitivity;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what {@link TableSolution} writes, also after a spreadsheet has rearranged it or changed its separator. */
public final class TableSolutionReader {

    private static final List<String> COLUMNS = List.of(TableSolution.RANGES_HEADER.split(",", -1));

    private record Entry(
            double value, double dual, @Nullable BasisStatus status, Interval range, long line) {}

    private final Path file;
    private final String text;
    private final boolean hasDecimalCommas;
    private final Map<String, Entry> variables = new HashMap<>();
    private final Map<String, Entry> rows = new HashMap<>();
    private final Map<String, Entry> ray = new HashMap<>();
    private SavedStatus status = SavedStatus.OPTIMAL;
    private List<String> header = List.of();
    private boolean hasBasis;
    private boolean hasRanges;
    private long line = 1;

    public TableSolutionReader(Path file, String text) {
        this.file = file;
        this.text = text;
        hasDecimalCommas = Csv.separatorOf(text).equals(";");
    }

    public SavedSolution read(Problem problem) throws InputException {
        Csv.forEachLine(file, text, (cells, number) -> {
            line = number;
            if (header.isEmpty()) {
                readHeader(cells);
            } else {
                readLine(rearranged(cells));
            }
        });
        SolutionLayout layout = SolutionLayout.of(problem);
        List<Entry> x = inOrder(variables, "variable", layout.columns());
        List<Entry> y = rows.isEmpty() ? List.of() : inOrder(rows, "row", layout.rows());
        Solution point = Solution.of(
                x.stream().mapToDouble(Entry::value).toArray(),
                Vectors.of(layout.rows().size(), i -> y.isEmpty() ? 0 : y.get(i).dual()),
                x.stream().mapToDouble(Entry::dual).toArray());
        if (!status.needsRay()) {
            return new SavedSolution(status, withVertex(point, x, y), null);
        }
        List<Entry> proof = inOrder(ray, "ray element", layout.ray(status));
        return new SavedSolution(
                status, point, proof.stream().mapToDouble(Entry::value).toArray());
    }

    private Solution withVertex(Solution point, List<Entry> x, List<Entry> y) throws InputException {
        if (!hasBasis || y.size() != point.rows()) {
            return point;
        }
        Solution vertex = point.withBasis(Basis.of(statuses(x), statuses(y)));
        if (!hasRanges) {
            return vertex;
        }
        List<Optional<Interval>> bounds = y.stream()
                .map(row -> row.status() == BasisStatus.BASIC ? Optional.<Interval>empty() : Optional.of(row.range()))
                .toList();
        return vertex.withSensitivity(
                new Sensitivity(x.stream().map(Entry::range).toList(), bounds));
    }

    private List<BasisStatus> statuses(List<Entry> entries) throws InputException {
        List<BasisStatus> statuses = new ArrayList<>();
        for (Entry entry : entries) {
            BasisStatus given = entry.status();
            if (given == null) {
                throw error(entry.line(), "the cell under 'basis' is empty");
            }
            statuses.add(given);
        }
        return statuses;
    }

    private double end(List<String> cells, int index, double infinite) {
        return hasRanges && !cell(cells, index).isEmpty() ? number(cell(cells, index)) : infinite;
    }

    private void readLine(List<String> cells) {
        String kind = cell(cells, 0).toLowerCase(Locale.ROOT);
        switch (kind) {
            case "format" -> SolutionFormat.requireKnownVersion(number(cell(cells, 2)));
            case "status" -> status = SolutionFormat.statusOf(cell(cells, 1));
            case "variable" -> add(variables, cells);
            case "row" -> add(rows, cells);
            case "free", "entry" -> add(rows, List.of(kind, cell(cells, 1), "0", cell(cells, 2)));
            case "ray" -> add(ray, cells);
            default -> {
                if (!List.of("objective", "kind").contains(kind)
                        && !String.join("", cells).isEmpty()) {
                    throw new IllegalArgumentException("unknown kind of line " + TextInput.quote(cell(cells, 0)));
                }
            }
        }
    }

    private void readHeader(List<String> cells) {
        header = Csv.names(cells);
        hasBasis = header.containsAll(COLUMNS.subList(0, 5));
        hasRanges = header.containsAll(COLUMNS);
        if (!header.containsAll(COLUMNS.subList(0, 3))) {
            throw new IllegalArgumentException(
                    "expected JSON, or a table with the header '" + TableSolution.HEADER + "'");
        }
    }

    /** Returns the cells of our own columns, in the order in which we write them. */
    private List<String> rearranged(List<String> cells) {
        if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new IllegalArgumentException("the line has more cells than the header; is there a decimal comma?");
        }
        return COLUMNS.stream().map(name -> cell(cells, header.indexOf(name))).toList();
    }

    private void add(Map<String, Entry> entries, List<String> cells) {
        String name = Csv.textIn(cell(cells, 1));
        double dual = cell(cells, 3).isEmpty() ? 0 : number(cell(cells, 3));
        BasisStatus basis = hasBasis && !cell(cells, 4).isEmpty()
                ? SolutionFormat.basisStatusOf(cell(cells, 4).strip())
                : null;
        Interval range = new Interval(end(cells, 5, Double.NEGATIVE_INFINITY), end(cells, 6, Double.POSITIVE_INFINITY));
        if (entries.put(name, new Entry(number(cell(cells, 2)), dual, basis, range, line)) != null) {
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
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    /** Where commas separate nothing, a spreadsheet may have used them for the decimal point. */
    private double number(String cell) {
        double value = Decimals.parse(hasDecimalCommas ? cell.strip().replace(',', '.') : cell.strip());
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(Decimals.complaint(cell));
        }
        return value;
    }

    private InputException error(long lineNumber, String cause) {
        return new InputException(file.toString(), lineNumber, cause);
    }
}
