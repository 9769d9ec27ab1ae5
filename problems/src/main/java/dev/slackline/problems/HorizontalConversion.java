package dev.slackline.problems;

import dev.slackline.problems.internal.OrthantMap;
import dev.slackline.problems.internal.StandardLcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A problem in horizontal form, and the way back from that form's solutions. The solver needs no such step. */
public final class HorizontalConversion {
    private final HorizontalLcp horizontal;
    private final UnaryOperator<Solution> back;

    private HorizontalConversion(HorizontalLcp horizontal, UnaryOperator<Solution> back) {
        this.horizontal = horizontal;
        this.back = back;
    }

    /** Converts an LCP, or the optimality conditions of a convex program. A free variable becomes two pairs. */
    public static HorizontalConversion of(Problem problem) {
        if (problem instanceof Lcp lcp) {
            return ofLcp(lcp);
        }
        if (problem instanceof Program program) {
            return ofProgram(program);
        }
        if (problem instanceof HorizontalLcp horizontal) {
            return new HorizontalConversion(horizontal, UnaryOperator.identity());
        }
        throw new IllegalArgumentException(
                "only LCPs, LPs and QPs have a horizontal form, and this is none: " + problem);
    }

    /** Returns the problem in horizontal form. */
    public HorizontalLcp horizontal() {
        return horizontal;
    }

    /** Maps a point of the horizontal form to one of the original problem. */
    public Solution restore(Solution solution) {
        return back.apply(solution);
    }

    private static HorizontalConversion ofLcp(Lcp lcp) {
        StandardLcp standard = new StandardLcp(lcp.operator(), lcp::offset, lcp::lower, lcp::upper);
        double[] q = standard.offset();
        HorizontalLcp horizontal =
                HorizontalLcp.of(standard.matrix(), Blocks.scalar(q.length, -1), Vectors.of(q.length, j -> -q[j]));
        return new HorizontalConversion(horizontal, point -> {
            double[] x = standard.restore(point.x());
            double[] slack = new double[x.length];
            lcp.operator().apply(x, slack);
            Arrays.setAll(slack, j -> slack[j] + lcp.offset(j));
            return Solution.of(x, new double[0], slack);
        });
    }

    /** The variables and the rows' activities are mapped to u &ge; 0, which gives s = Hu + c - B'y and Bu = b. */
    private static HorizontalConversion ofProgram(Program program) {
        int n = program.columns();
        int m = program.rows();
        double sign = program.sense().sign();
        OrthantMap map = new OrthantMap(
                n + m,
                j -> j < n ? program.lower(j) : program.rowLower(j - n),
                j -> j < n ? program.upper(j) : program.rowUpper(j - n));
        double[] origin = map.origin();
        double[] widths = map.widths();
        int size = map.embedding().columns();
        TripletBuilder secondBounds = CsrMatrix.builder(widths.length, size);
        IntStream.range(0, widths.length)
                .forEach(k -> secondBounds.add(k, map.limitedBy(k), 1).add(k, map.addedBy(k), 1));
        CsrMatrix a = Operators.toMatrix(program.operator());
        CsrMatrix balance = Blocks.beside(a, Blocks.scalar(m, -1));
        CsrMatrix rows = Blocks.above(balance.times(map.embedding()), secondBounds.build());
        double[] b = Vectors.of(rows.rows(), i -> i < m ? -balance.rowDot(i, origin) : widths[i - m]);

        CsrMatrix toX = RowSubsets.selecting(map.embedding(), Vectors.identity(n));
        CsrMatrix fromX = Blocks.scalar(size, sign).times(toX.transpose());
        double[] gradient = gradient(program, origin);
        double[] cost = Vectors.of(size, k -> fromX.rowDot(k, gradient));
        HorizontalLcp horizontal =
                HorizontalLcp.ofConditions(fromX.times(program.quadratic()).times(toX), cost, rows, b);
        return new HorizontalConversion(horizontal, point -> {
            double[] x = Arrays.copyOf(map.restore(point.x()), n);
            double[] y = Vectors.of(m, i -> sign * point.y(i));
            double[] z = gradient(program, x);
            IntStream.range(0, m).forEach(i -> a.addRow(i, -y[i], z));
            return Solution.of(x, y, z);
        });
    }

    private static double[] gradient(Program program, double[] x) {
        return Vectors.of(
                program.columns(), j -> program.cost(j) + program.quadratic().rowDot(j, x));
    }
}
