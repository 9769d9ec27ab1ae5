package dev.slackline.cli;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.text.Decimals;
import dev.slackline.sparse.internal.text.TextInput;
import dev.slackline.sparse.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Solution files: JSON if the name says so, and otherwise a table. */
final class SolutionFiles {
    /** The version of both formats. */
    static final int FORMAT_VERSION = 1;

    private SolutionFiles() {}

    static void write(Path file, Problem problem, Result result) throws IOException {
        boolean json = file.toString().toLowerCase(Locale.ROOT).matches(".*\\.json(\\.gz)?");
        TextOutput.write(file, out -> {
            if (json) {
                JsonSolution.write(out, problem, result);
            } else {
                TableSolution.write(out, problem, result);
            }
        });
    }

    /** Reads either format, whatever the file's name. */
    static SavedSolution read(Path file, Problem problem) throws InputException {
        String text = TextInput.readAll(file);
        if (text.isBlank()) {
            throw new InputException(file.toString(), 1, "the file is empty");
        }
        return text.stripLeading().startsWith("{")
                ? new JsonSolutionReader(file, text).read(problem)
                : new TableSolutionReader(file, text).read(problem);
    }

    static void requireKnownVersion(double version) {
        if (version != FORMAT_VERSION) {
            throw new IllegalArgumentException(
                    "the format version " + Decimals.format(version) + " needs a later Slackline");
        }
    }

    static List<String> columnNames(Problem problem) {
        if (problem instanceof Sdp) {
            return Names.computed(problem.columns(), j -> "x" + (j + 1));
        }
        return problem instanceof Program program
                ? program.columnNames()
                : Names.orNumbered("unknowns", List.of(), "x", problem.columns());
    }

    /** Returns the names of the elements of y. */
    static List<String> rowNames(Problem problem) {
        if (problem instanceof Sdp sdp) {
            return entryNames(new BlockLayout(sdp.blockSizes()));
        }
        if (problem instanceof HorizontalLcp lcp) {
            return Names.orNumbered("free unknowns", List.of(), "y", lcp.r().columns());
        }
        return problem instanceof Program program ? program.rowNames() : List.of();
    }

    static List<String> rayNames(Problem problem, Status status) {
        if (problem instanceof HorizontalLcp lcp) {
            return Names.orNumbered("equations", List.of(), "r", lcp.p().rows());
        }
        return !(problem instanceof Lcp) && status == Status.INFEASIBLE ? rowNames(problem) : columnNames(problem);
    }

    /** Block, row and column, counted from 1 as in the model's file. */
    private static List<String> entryNames(BlockLayout layout) {
        return Names.computed(layout.length(), position -> {
            Block block = layout.blockAt(position);
            return "Y" + (layout.blockNumberAt(position) + 1) + "_" + (block.column(position) + 1) + "_"
                    + (block.row(position) + 1);
        });
    }
}
