package dev.slackline.problems.internal.ampl;

import dev.slackline.problems.Sense;
import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.TextInput;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** What a .nl file says, in its own numbering. */
final class NlModel {
    static final int NO_PARTNER = -1;

    final NlHeader header;
    final ExpressionGraph graph;
    final double[] lower;
    final double[] upper;
    final double[] start;
    final double[] rowLower;
    final double[] rowUpper;

    /** For a constraint that is half of a complementary pair, its variable. */
    final int[] partners;

    /** The variables whose lower or upper bound belongs to a pair. */
    final BitSet pairsLower = new BitSet();

    final BitSet pairsUpper = new BitSet();
    BitSet inExpressions = new BitSet();
    Rows constraints;

    /** One row, which is 0 if there is no objective. */
    Rows objective;

    Sense sense = Sense.MINIMIZE;
    List<String> variableNames;
    List<String> rowNames;
    String objectiveName = "objective";

    NlModel(NlHeader header) {
        this.header = header;
        int n = header.variables();
        int m = header.constraints();
        graph = new ExpressionGraph(n);
        lower = new double[n];
        upper = new double[n];
        start = new double[n];
        rowLower = new double[m];
        rowUpper = new double[m];
        partners = Vectors.filledInts(m, NO_PARTNER);
        constraints = new Rows(graph, new int[0], CsrMatrix.zero(0, n));
        objective = constraints;
        variableNames = Names.computed(n, j -> "x" + j);
        rowNames = Names.computed(m, i -> "c" + i);
    }

    boolean hasPairs() {
        return Arrays.stream(partners).anyMatch(partner -> partner != NO_PARTNER);
    }

    boolean isEquation(int row) {
        return partners[row] == NO_PARTNER && rowLower[row] == rowUpper[row];
    }

    boolean hasObjective() {
        return !graph.isConstant(objective.nodes[0]) || objective.linear.nonzeros() > 0;
    }

    String variable(int column) {
        return TextInput.quote(variableNames.get(column));
    }

    String constraint(int row) {
        return TextInput.quote(rowNames.get(row));
    }
}
