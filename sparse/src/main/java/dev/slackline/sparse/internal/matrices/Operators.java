package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.MatrixFree;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** What can be done with an operator, depending on whether its entries are known. */
public final class Operators {
    /** A matrix-free product is charged as this many entries for each row and column. */
    private static final int ASSUMED_ENTRIES = 5;

    /** Entries that differ by less than this share of the diagonal differ by the rounding of their assembly. */
    private static final double ROUNDING = 1e-13;

    /** A product with a larger vector may overflow through no fault of the operator. */
    private static final double LARGEST_FAIR_INPUT = 1e100;

    /** Only the size of the mean diagonal is wanted, which a few probes give. */
    private static final int PROBES = 8;

    private Operators() {}

    /** Returns the operator with its products threaded, if it is a matrix of ours. */
    public static LinearOperator threaded(LinearOperator operator, Workers workers) {
        return operator instanceof CsrMatrix matrix ? matrix.on(workers) : operator;
    }

    public static LinearOperator transpose(LinearOperator operator) {
        return operator instanceof CsrMatrix matrix
                ? matrix.transpose()
                : new Products(operator.columns(), operator.rows(), operator::applyTransposed, operator::apply);
    }

    /** Returns the operator between two diagonal matrices. */
    public static LinearOperator scaled(LinearOperator operator, double[] rowFactors, double[] columnFactors) {
        if (operator instanceof CsrMatrix matrix) {
            return matrix.scaled(rowFactors, columnFactors);
        }
        return new Products(
                operator.rows(),
                operator.columns(),
                between(rowFactors, operator::apply, columnFactors),
                between(columnFactors, operator::applyTransposed, rowFactors));
    }

    /** Returns the entries that a product reads. */
    public static double entries(LinearOperator operator) {
        if (operator instanceof SymmetricOperator own) {
            return own.productWork();
        }
        return operator instanceof CsrMatrix matrix
                ? matrix.nonzeros()
                : ASSUMED_ENTRIES * ((double) operator.rows() + operator.columns());
    }

    /** Tells whether an operator is known to be symmetric, up to rounding. */
    public static boolean isSymmetric(LinearOperator operator) {
        if (!(operator instanceof CsrMatrix matrix)) {
            return operator instanceof GramMatrix
                    || operator instanceof SymmetricOperator
                    || (operator instanceof MatrixFree described && described.isSymmetric());
        }
        for (int i = 0; i < matrix.rows(); i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                int j = matrix.column(k);
                double difference = Math.abs(matrix.value(k) - matrix.get(j, i));
                if (difference > 0
                        && difference > ROUNDING * Math.sqrt(Math.abs(matrix.get(i, i) * matrix.get(j, j)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the diagonal; or where that is unknown, its mean in every place, estimated from products. */
    public static double[] diagonal(LinearOperator operator) {
        if (operator instanceof CsrMatrix matrix) {
            return matrix.diagonal();
        }
        if (operator instanceof SymmetricOperator own) {
            return own.diagonal();
        }
        if (operator instanceof GramMatrix gram) {
            CsrMatrix factor = gram.factor();
            double[] squares = factor.values();
            Arrays.setAll(squares, k -> squares[k] * squares[k]);
            double[] diagonal = new double[gram.rows()];
            factor.withValues(squares).apply(gram.weights(), diagonal);
            return diagonal;
        }
        Optional<double[]> given = operator instanceof MatrixFree described ? described.diagonal() : Optional.empty();
        return given.orElseGet(() -> Vectors.filled(operator.rows(), meanDiagonal(operator)));
    }

    /** Tells whether one operator can stand in for another with no new analysis. */
    public static boolean haveSamePattern(LinearOperator one, LinearOperator other) {
        if (one instanceof CsrMatrix matrix) {
            return other instanceof CsrMatrix changed && matrix.hasPatternOf(changed);
        }
        if (one instanceof GramMatrix gram) {
            return other instanceof GramMatrix changed && gram.factor().hasPatternOf(changed.factor());
        }
        return isMatrixFree(other) && one.rows() == other.rows() && one.columns() == other.columns();
    }

    /** Returns the operator itself if it is ours, and otherwise a view that refuses products that are not finite. */
    public static LinearOperator guarded(String name, LinearOperator operator) {
        if (!isMatrixFree(operator)) {
            return operator;
        }
        LinearOperator finite = new Products(
                operator.rows(),
                operator.columns(),
                finite(name, operator::apply),
                finite(name, operator::applyTransposed));
        if (!(operator instanceof MatrixFree described)) {
            return finite;
        }
        MatrixFree view = described.isSymmetric() ? MatrixFree.symmetric(finite) : MatrixFree.general(finite);
        return described.diagonal().map(view::withDiagonal).orElse(view);
    }

    /** Returns an operator's entries. Those of a matrix-free one cost a product for each column. */
    public static CsrMatrix toMatrix(LinearOperator operator) {
        if (operator instanceof CsrMatrix matrix) {
            return matrix;
        }
        if (operator instanceof GramMatrix gram) {
            return gram.toMatrix();
        }
        RowBuilder transpose = new RowBuilder(operator.rows(), 0);
        double[] unit = new double[operator.columns()];
        double[] column = new double[operator.rows()];
        for (int j = 0; j < unit.length; j++) {
            unit[j] = 1;
            operator.apply(unit, column);
            unit[j] = 0;
            for (int i = 0; i < column.length; i++) {
                if (column[i] != 0) {
                    transpose.add(i, column[i]);
                }
            }
            transpose.endRow();
        }
        return transpose.build().transpose();
    }

    public static boolean isMatrixFree(LinearOperator operator) {
        return !(operator instanceof CsrMatrix || operator instanceof GramMatrix);
    }

    /** Fills a vector with random signs. */
    public static void randomSigns(SplittableRandom random, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] = random.nextBoolean() ? 1 : -1;
        }
    }

    private static BiConsumer<double[], double[]> between(
            double[] after, BiConsumer<double[], double[]> product, double[] before) {
        double[] scaled = new double[before.length];
        return (x, y) -> {
            Arrays.setAll(scaled, j -> before[j] * x[j]);
            product.accept(scaled, y);
            Arrays.setAll(y, i -> after[i] * y[i]);
        };
    }

    /** A NaN is reported at its source, instead of spreading through a solve. */
    private static BiConsumer<double[], double[]> finite(String name, BiConsumer<double[], double[]> product) {
        return product.andThen((x, y) -> {
            if (!Double.isFinite(Vectors.maxAbs(y)) && Vectors.maxAbs(x) < LARGEST_FAIR_INPUT) {
                Checks.requireFinite("the operator " + name + " failed on a finite vector: product", y);
            }
        });
    }

    /** Hutchinson's estimate of the trace. */
    private static double meanDiagonal(LinearOperator operator) {
        SplittableRandom random = new SplittableRandom(1);
        double[] probe = new double[operator.rows()];
        double[] image = new double[operator.rows()];
        double sum = 0;
        for (int k = 0; k < PROBES; k++) {
            randomSigns(random, probe);
            sum += operator.applyAndDot(probe, image);
        }
        return Math.max(0, sum / PROBES / Math.max(1, probe.length));
    }
}
