package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.Sense;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.Source;
import dev.slackline.support.internal.text.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Reads MPS and QPS files in one streaming pass: this class walks the sections, and a class for each reads its lines.
 *
 * <p>A file is first read in free format, which also covers most fixed-format files. If that fails it is read again by
 * fixed columns, where names may hold spaces. If all fail, the attempt that came furthest names the fault.
 */
public final class MpsReader {
    /** The six fields of a fixed-format line, as pairs of columns counted from 0. */
    private static final int[] FIXED_FIELDS = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};

    private static final Map<String, String> UNSUPPORTED = Map.of(
            "SOS", "special ordered sets",
            "SETS", "special ordered sets",
            "INDICATORS", "indicator constraints",
            "CSECTION", "cone constraints",
            "GENCONS", "general constraints",
            "PWLOBJ", "piecewise-linear objectives",
            "LAZYCONS", "lazy constraints",
            "USERCUTS", "user cuts");

    private static final Set<String> SECTIONS = Set.of(
            "NAME",
            "OBJSENSE",
            "OBJSENS",
            "OBJNAME",
            "ROWS",
            "COLUMNS",
            "RHS",
            "RANGES",
            "BOUNDS",
            "QUADOBJ",
            "QSECTION",
            "QMATRIX",
            "QCMATRIX",
            "QUADS",
            "HESSIAN",
            "ENDATA");

    /** The ways to read a file, in the order in which they are tried. */
    private enum Layout {
        FREE,
        NO_BREAK_SPACES_IN_NAMES,
        FIXED
    }

    @FunctionalInterface
    private interface LineReader {
        void read() throws InputFault;
    }

    private final TextInput in;
    private final boolean fixed;
    private final MpsLine line;
    private final MpsComments comments;
    private final MpsRows rows;
    private final MpsColumns columns;
    private final MpsBounds bounds;
    private final MpsQuadratic quadratic;
    private final MpsQuadraticRows quadraticRows;
    private final Set<String> seen = new HashSet<>();
    private String name = "";
    private Sense sense = Sense.MINIMIZE;
    private String section = "";
    private LineReader lineReader = this::rejectStrayLine;

    private MpsReader(TextInput in, boolean fixed, ReadContext context) {
        this.in = in;
        this.fixed = fixed;
        line = new MpsLine(in, context);
        rows = new MpsRows(line);
        columns = new MpsColumns(line, rows);
        bounds = new MpsBounds(line, columns);
        quadratic = new MpsQuadratic(line, columns);
        quadraticRows = new MpsQuadraticRows(in, rows, columns);
        comments = new MpsComments(in, word -> rows.knows(word) || columns.knows(word));
    }

    public static Problem read(Path file, ReadOptions options) throws IOException {
        try (Source source = new Source(file)) {
            InputFault furthest = null;
            for (Layout layout : Layout.values()) {
                try {
                    return read(source, layout, options);
                } catch (InputFault fault) {
                    furthest = furthest == null || fault.line() > furthest.line() ? fault : furthest;
                }
            }
            throw Objects.requireNonNull(furthest);
        }
    }

    private static Problem read(Source source, Layout layout, ReadOptions options) throws IOException {
        try (TextInput in = source.read()) {
            if (layout != Layout.NO_BREAK_SPACES_IN_NAMES) {
                in.blankNoBreakSpaces();
            }
            ReadContext context = new ReadContext(in, options);
            Problem problem = new MpsReader(in, layout == Layout.FIXED, context).readAll();
            context.releaseWarnings();
            return problem;
        }
    }

    private Problem readAll() throws InputFault {
        readToEndata();
        if (!seen.contains("ROWS")) {
            throw in.error("the file has no ROWS section");
        }
        readAppendix();
        in.verifyRest();
        return quadraticRows.addTo(build());
    }

    private void readToEndata() throws InputFault {
        while (!section.equals("ENDATA")) {
            if (!in.nextLine()) {
                throw section.isEmpty()
                        ? in.errorAt(1, "the file is empty")
                        : in.error("the file ends without ENDATA; is it cut short?");
            }
            if (comments.readLine()) {
                continue;
            }
            if (isHeader()) {
                beginSection();
            } else {
                readData();
            }
        }
    }

    private void readData() throws InputFault {
        comments.dropRemark(fixed);
        if (fixed && !section.startsWith("OBJ") && !in.splitAtColumns(FIXED_FIELDS)) {
            throw in.error("the line does not keep to the columns of fixed format");
        }
        if (in.words() > 0) {
            lineReader.read();
        }
    }

    /** An older convention appends the quadratic part as a file of its own. Other text after ENDATA is no part of the model. */
    private void readAppendix() throws InputFault {
        while (in.nextLine()) {
            String word = in.words() <= 2 && isHeader() ? in.keyword(0) : "";
            if (isQuadratic(word) || UNSUPPORTED.containsKey(word)) {
                beginSection();
                readToEndata();
            } else if (SECTIONS.contains(word) && !word.equals("NAME") && !word.equals("ENDATA")) {
                line.warn(
                        in.lineNumber(),
                        "the section " + in.quoted(0) + " and all that follows it are after ENDATA, and are ignored");
                return;
            }
        }
    }

    private static boolean isQuadratic(String heading) {
        return SECTIONS.contains(heading) && (heading.startsWith("Q") || heading.equals("HESSIAN"));
    }

    /** Data lines are normally indented and headers are not, but editors and scripts break both habits. */
    private boolean isHeader() {
        if (in.isIndented() && in.words() > 1 && !section.isEmpty()) {
            return false;
        }
        String word = in.keyword(0);
        if (in.words() == 1) {
            return !section.startsWith("OBJ") || SECTIONS.contains(word);
        }
        return switch (word) {
            case "NAME" -> section.isEmpty() || section.startsWith("OBJ");
            case "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX" -> in.words() == 2;
            default -> word.equals("CSECTION");
        };
    }

    private void beginSection() throws InputFault {
        section = in.keyword(0);
        if (UNSUPPORTED.containsKey(section)) {
            throw in.error("the section " + in.quoted(0) + " is not supported: " + UNSUPPORTED.get(section));
        }
        if (!SECTIONS.contains(section)) {
            throw in.error("expected an MPS section or a data line but found " + in.quoted(0));
        }
        boolean isQuadratic = isQuadratic(section);
        if (section.equals("QCMATRIX") || (isQuadratic && in.words() == 2 && !rows.isObjective(1))) {
            quadraticRows.begin(section.equals("QCMATRIX"));
            lineReader = quadraticRows::readEntry;
            return;
        }
        if (!seen.add(isQuadratic ? "QUADOBJ" : section) && !section.equals("ENDATA")) {
            throw in.error("the section " + in.quoted(0) + " repeats an earlier one");
        }
        if (section.equals("COLUMNS") && !seen.contains("ROWS")) {
            throw in.error("COLUMNS must come after ROWS");
        }
        lineReader = switch (section) {
            case "OBJSENSE", "OBJSENS" -> this::readSense;
            case "OBJNAME" -> rows::readObjectiveName;
            case "ROWS" -> rows::readRow;
            case "COLUMNS" -> () -> columns.readLine(fixed);
            case "RHS" -> rows::readRightHandSides;
            case "RANGES" -> rows::readRanges;
            case "BOUNDS" -> bounds::readLine;
            case "QUADOBJ", "QSECTION", "QUADS", "HESSIAN" -> quadratic::readTriangleEntry;
            case "QMATRIX" -> quadratic::readFullEntry;
            default -> this::rejectStrayLine;
        };
        if (in.words() > 1 && section.equals("NAME")) {
            name = in.rest(1);
        } else if (in.words() > 1 && section.startsWith("OBJ")) {
            lineReader.read();
        }
    }

    private void readSense() throws InputFault {
        int last = in.words() - 1;
        sense = switch (in.keyword(last)) {
            case "MIN", "MINIMIZE", "MINIMISE" -> Sense.MINIMIZE;
            case "MAX", "MAXIMIZE", "MAXIMISE" -> Sense.MAXIMIZE;
            default -> throw in.error("the objective sense " + in.quoted(last) + " is neither MIN nor MAX");
        };
    }

    private void rejectStrayLine() throws InputFault {
        throw in.error("expected an MPS section such as ROWS but found " + in.quoted(0));
    }

    private Program build() throws InputFault {
        if (comments.maximisingLine() > 0 && !seen.contains("OBJSENSE") && !seen.contains("OBJSENS")) {
            sense = Sense.MAXIMIZE;
            line.warn(
                    comments.maximisingLine(),
                    "the objective is maximised, as this comment says; some solvers overlook it");
        }
        if (comments.isWrittenByGlpk()) {
            rows.warnOfGlpkConstant();
        }
        double[] cost = columns.costs();
        Program.Builder builder = sense == Sense.MINIMIZE ? Program.minimize(cost) : Program.maximize(cost);
        try {
            rows.constrain(builder, columns.matrix());
        } catch (IllegalArgumentException beyondInfinity) {
            throw in.error("a row's bounds leave no room: " + beyondInfinity.getMessage());
        }
        bounds.applyTo(builder);
        quadratic.applyTo(builder);
        return builder.names(name, rows.constraintNames(), columns.nameList()).build();
    }
}
