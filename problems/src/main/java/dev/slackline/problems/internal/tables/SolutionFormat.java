package dev.slackline.problems.internal.tables;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.internal.Names;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;
import java.util.List;

/** What the two formats share: their version, and the names of the elements. */
public final class SolutionFormat {
    /** The version of both formats. */
    static final int FORMAT_VERSION = 1;

    private SolutionFormat() {}

    static SavedStatus statusOf(String id) {
        return id.isEmpty() ? SavedStatus.OPTIMAL : Ids.find("status", id, SavedStatus.class);
    }

    static BasisStatus basisStatusOf(String id) {
        return Ids.find("basis status", id, BasisStatus.class);
    }

    /** Returns NaN where there is no objective, or a ray makes it meaningless. */
    static double objective(Problem problem, SavedSolution answer) {
        return answer.status().needsRay() || lacksDuals(problem)
                ? Double.NaN
                : problem.check(answer.point()).objective();
    }

    static void requireKnownVersion(double version) {
        if (version != FORMAT_VERSION) {
            throw new IllegalArgumentException(
                    "the format version " + Decimals.format(version) + " needs a later Slackline");
        }
    }

    /** Tells whether a solution is x and its slacks alone. */
    static boolean lacksDuals(Problem problem) {
        return problem instanceof Lcp || problem instanceof ContactProblem;
    }

    /** Returns a conic program without its cones, which has its rows and names; and any other problem as it is. */
    public static Problem linearPart(Problem problem) {
        return problem instanceof ConicProgram conic ? conic.linearPart() : problem;
    }

    static List<String> columnNames(Problem problem) {
        if (problem instanceof Sdp) {
            return Names.computed(problem.columns(), j -> "x" + (j + 1));
        }
        return linearPart(problem) instanceof Program program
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
        return linearPart(problem) instanceof Program program ? program.rowNames() : List.of();
    }

    public static List<String> rayNames(Problem problem, SavedStatus status) {
        if (problem instanceof HorizontalLcp lcp) {
            return Names.orNumbered("equations", List.of(), "r", lcp.p().rows());
        }
        return !lacksDuals(problem) && status == SavedStatus.INFEASIBLE ? rowNames(problem) : columnNames(problem);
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
