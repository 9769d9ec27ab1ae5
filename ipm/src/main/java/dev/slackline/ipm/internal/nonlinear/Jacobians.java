package dev.slackline.ipm.internal.nonlinear;

import dev.slackline.problems.Mcp;
import dev.slackline.problems.internal.nonlinear.BoxedFunction;
import dev.slackline.problems.internal.nonlinear.ColouredDifferences;
import dev.slackline.problems.internal.nonlinear.DirectionalDifferences;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Jacobian at a point, in whichever way the problem gives it. */
final class Jacobians {
    /** With no pattern, a problem of up to so many unknowns has every column differenced, so that it can be factored. */
    private static final int LARGEST_DENSE = 200;

    private final Mcp mcp;
    private final BoxedFunction function;
    private final @Nullable CsrMatrix pattern;
    private final double[] values;
    private @Nullable ColouredDifferences differences;

    Jacobians(Mcp mcp, BoxedFunction function) {
        this.mcp = mcp;
        this.function = function;
        int n = mcp.columns();
        boolean isDense = mcp.jacobianOperator().isEmpty() && n <= LARGEST_DENSE;
        pattern = mcp.pattern().orElseGet(() -> isDense ? full(n) : null);
        values = new double[pattern == null ? 0 : pattern.nonzeros()];
    }

    /** A derivative that is not finite, as that of a root at 0, gives way to a difference. */
    LinearOperator at(McpPoint point) {
        if (pattern == null) {
            return mcp.jacobianOperator()
                    .map(maker -> checked(maker.apply(point.x.clone())))
                    .orElseGet(() -> new DirectionalDifferences(function, point.x, point.f));
        }
        Optional<BiConsumer<double[], double[]>> given = mcp.jacobianValues();
        if (given.isEmpty()) {
            Arrays.fill(values, Double.NaN);
        }
        if (given.isEmpty() || !BoxedFunction.call(given.get(), point.x, values)) {
            differences = differences == null ? new ColouredDifferences(function, pattern) : differences;
            differences.fillIn(point.x, point.f, values);
        }
        return pattern.withValues(values);
    }

    private LinearOperator checked(LinearOperator jacobian) {
        Checks.requireSquare("the Jacobian", jacobian.rows(), jacobian.columns());
        Checks.requireLength("a column of the Jacobian", jacobian.rows(), mcp.columns());
        return Operators.guarded("Jacobian", jacobian instanceof GramMatrix gram ? gram.toMatrix() : jacobian);
    }

    private static CsrMatrix full(int n) {
        return CsrMatrix.fromDense(
                Stream.generate(() -> Vectors.filled(n, 1)).limit(n).toArray(double[][]::new));
    }
}
