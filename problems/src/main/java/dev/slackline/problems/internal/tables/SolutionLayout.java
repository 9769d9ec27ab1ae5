package dev.slackline.problems.internal.tables;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.internal.Names;
import java.util.List;
import java.util.Optional;

/**
 * What the files of solutions call the parts of a problem's point. This is all that they need to know of its class.
 *
 * @param yKey the key of y in JSON, or nothing if a solution is x and its slacks alone
 * @param rowKind the kind of a table's lines for y
 * @param proof the names of the elements of a proof of infeasibility
 * @param blocks the blocks of y, if it is a matrix
 */
public record SolutionLayout(
        List<String> columns,
        List<String> rows,
        List<String> proof,
        Optional<String> yKey,
        String zKey,
        String rowKind,
        List<Block> blocks) {
    public static SolutionLayout of(Problem problem) {
        if (SolutionFormat.linearPart(problem) instanceof Program program) {
            List<String> rows = program.rowNames();
            return new SolutionLayout(program.columnNames(), rows, rows, Optional.of("y"), "z", "row", List.of());
        }
        if (problem instanceof Sdp sdp) {
            BlockLayout layout = new BlockLayout(sdp.blockSizes());
            List<String> variables = Names.computed(sdp.columns(), j -> "x" + (j + 1));
            List<String> entries = entryNames(layout);
            return new SolutionLayout(variables, entries, entries, Optional.of("Y"), "s", "entry", layout.blocks());
        }
        List<String> unknowns = problem instanceof Mcp mcp
                ? mcp.names()
                : Names.orNumbered("unknowns", List.of(), "x", problem.columns());
        if (problem instanceof HorizontalLcp lcp) {
            List<String> free =
                    Names.orNumbered("free unknowns", List.of(), "y", lcp.r().columns());
            List<String> equations =
                    Names.orNumbered("equations", List.of(), "r", lcp.p().rows());
            return new SolutionLayout(unknowns, free, equations, Optional.of("y"), "s", "free", List.of());
        }
        return new SolutionLayout(unknowns, List.of(), unknowns, Optional.empty(), "s", "free", List.of());
    }

    /** Returns the names of the elements of the ray that goes with a status. */
    public List<String> ray(SavedStatus status) {
        return status == SavedStatus.INFEASIBLE ? proof : columns;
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
