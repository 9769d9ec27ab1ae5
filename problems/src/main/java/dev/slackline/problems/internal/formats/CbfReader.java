package dev.slackline.problems.internal.formats;

import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Program;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.Sense;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Reads the first instance in a file of Friberg's Conic Benchmark Format. */
public final class CbfReader {
    private static final int LATEST_VERSION = 4;
    private static final Set<String> STRUCTURE = Set.of("POWCONES", "VAR", "PSDVAR", "CON", "PSDCON");

    private final TextInput in;
    private final CbfLines lines;
    private final ReadContext context;
    private final CbfDomains rows;
    private final CbfDomains columns;
    private final CbfData data;
    private final DoubleList exponents = new DoubleList();
    private final Set<String> seen = new HashSet<>();
    private Sense sense = Sense.MINIMIZE;
    private double constant;
    private boolean hasData;

    private CbfReader(TextInput in, ReadOptions options) {
        this.in = in;
        lines = new CbfLines(in);
        context = new ReadContext(in, options);
        rows = new CbfDomains(lines, "row");
        columns = new CbfDomains(lines, "variable");
        data = new CbfData(lines, rows, columns);
    }

    public static ConicProgram read(Path file, ReadOptions options) throws IOException {
        try (TextInput in = TextInput.open(file)) {
            try {
                in.blankNoBreakSpaces();
                return new CbfReader(in, options).readAll();
            } catch (IllegalArgumentException unfit) {
                throw in.error(String.valueOf(unfit.getMessage()));
            }
        }
    }

    private ConicProgram readAll() throws InputFault {
        while (lines.next() && !endsInstance()) {
            readItem(keyword());
        }
        if (!seen.contains("OBJSENSE")) {
            throw seen.isEmpty() ? in.errorAt(1, "the file is empty") : in.error("the file has no OBJSENSE");
        }
        in.verifyRest();
        Program linear = data.toProgram(sense).constant(constant).build();
        context.releaseWarnings();
        return ConicProgram.of(linear, rows.cones(), columns.cones());
    }

    private boolean endsInstance() {
        boolean changes = in.words() == 1 && in.is(0, "CHANGE");
        if (changes) {
            context.warn(in.lineNumber(), "the instances after 'CHANGE' are ignored");
        }
        return changes;
    }

    private String keyword() throws InputFault {
        String keyword = in.word(0);
        if (in.words() > 1 || (seen.isEmpty() && !keyword.equals("VER"))) {
            throw in.error(
                    "expected " + (seen.isEmpty() ? "VER" : "a keyword") + " but found " + TextInput.quote(in.rest(0)));
        }
        if (!seen.add(keyword)) {
            throw in.error("the keyword " + in.quoted(0) + " repeats an earlier one");
        }
        if (hasData && STRUCTURE.contains(keyword)) {
            throw in.error(in.quoted(0) + " must come before the coordinates");
        }
        return keyword;
    }

    private void readItem(String keyword) throws InputFault {
        switch (keyword) {
            case "VER" -> readVersion();
            case "OBJSENSE" -> readSense();
            case "POWCONES" -> readWeights();
            case "VAR" -> columns.readScalars(exponents);
            case "PSDVAR" -> columns.readMatrices();
            case "CON" -> rows.readScalars(exponents);
            case "PSDCON" -> rows.readMatrices();
            case "INT" -> readIntegers();
            case "OBJBCOORD" -> {
                lines.require(1, "the objective's constant");
                constant = in.number(0);
            }
            default -> {
                hasData = true;
                data.read(Arrays.stream(CbfData.Item.values())
                        .filter(item -> item.name().equals(keyword))
                        .findAny()
                        .orElseThrow(() -> in.error(in.quoted(0) + " is no keyword that is supported")));
            }
        }
    }

    private void readVersion() throws InputFault {
        long version = lines.count("the version");
        if (version < 1 || version > LATEST_VERSION) {
            throw in.error("the version " + in.quoted(0) + " is not supported, only 1 to " + LATEST_VERSION);
        }
    }

    private void readSense() throws InputFault {
        lines.require(1, "MIN or MAX");
        sense = switch (in.keyword(0)) {
            case "MIN" -> Sense.MINIMIZE;
            case "MAX" -> Sense.MAXIMIZE;
            default -> throw in.error("the objective sense " + in.quoted(0) + " is neither MIN nor MAX");
        };
    }

    private void readWeights() throws InputFault {
        lines.require(2, "the number of weight vectors and their total length");
        for (long left = in.count(0); left > 0; left--) {
            DoubleList weights = new DoubleList();
            for (long length = lines.count("the length of a weight vector"); length > 0; length--) {
                lines.require(1, "a weight");
                if (!(in.number(0) > 0)) {
                    throw in.error("the weight " + in.quoted(0) + " is not positive");
                }
                weights.add(in.number(0));
            }
            exponents.add(weights.size() == 2 ? weights.get(0) / (weights.get(0) + weights.get(1)) : Double.NaN);
        }
    }

    private void readIntegers() throws InputFault {
        for (long left = lines.count("the number of integer variables"); left > 0; left--) {
            lines.require(1, "a variable");
            context.requireRelaxed(in.lineNumber(), "the variable " + columns.scalar(0) + " under 'INT'");
        }
    }
}
