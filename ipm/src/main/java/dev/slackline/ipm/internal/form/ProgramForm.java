package dev.slackline.ipm.internal.form;

import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.presolve.Scaling;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A program in bounded form, and the maps between their points. The program is turned into a minimisation and
 * equilibrated, and each row that is no equation gets a slack column: a'x - w = b.
 */
public final class ProgramForm {
    public final BoundedForm form;

    public final Scaling scaling;

    /** The row of each slack column. */
    private final int[] slackRows;

    private Program program;

    public ProgramForm(Program program, Scaling scaling, Workers workers) {
        this.program = program;
        int m = program.rows();
        slackRows = IntStream.range(0, m)
                .filter(i -> program.rowLower(i) < program.rowUpper(i))
                .toArray();
        this.scaling = scaling;
        form = new BoundedForm(scaledHessian(), scaledRows(), workers);
        loadVectors();
    }

    public Program program() {
        return program;
    }

    /** Tells whether a program differs from the present one in its numbers alone, so that it can be loaded. */
    public boolean fits(Program changed) {
        if (!Operators.haveSamePattern(program.operator(), changed.operator())
                || !program.quadratic().hasPatternOf(changed.quadratic())
                || changed.sense() != program.sense()) {
            return false;
        }
        return IntStream.range(0, program.rows())
                .allMatch(i ->
                        (program.rowLower(i) < program.rowUpper(i)) == (changed.rowLower(i) < changed.rowUpper(i)));
    }

    /** Takes in a program that fits, under the old scaling. Returns whether a matrix has changed. */
    public boolean reload(Program changed) {
        boolean sameMatrices = changed.operator() instanceof CsrMatrix matrix
                && matrix.equals(program.operator())
                && changed.quadratic().equals(program.quadratic());
        program = changed;
        loadVectors();
        if (!sameMatrices) {
            form.replaceA(scaledRows());
            form.replaceH(scaledHessian());
        }
        return !sameMatrices;
    }

    /** Returns an objective of the bounded form in the program's terms. */
    public double objective(double value) {
        return program.sense().sign() * scaling.objectiveUnit() * value + program.constant();
    }

    /** Returns the program's point for a point of the bounded form, whose net bound multipliers are z. */
    public Solution solution(double[] x, double[] y, double[] z) {
        double sign = program.sense().sign();
        double[] variables = scaling.unscaledColumns(x);
        double[] duals = scaling.unscaledRows(y);
        double[] reducedCosts = new double[variables.length];
        Arrays.setAll(duals, i -> sign * duals[i]);
        boolean anyFrozen = false;
        for (int j = 0; j < variables.length; j++) {
            reducedCosts[j] = sign * scaling.objectiveUnit() * z[j] / scaling.ofColumn(j);
            anyFrozen |= program.lower(j) == program.upper(j);
        }
        if (anyFrozen) {
            priceFrozenColumns(variables, duals, reducedCosts);
        }
        return Solution.of(variables, duals, reducedCosts);
    }

    /** Returns the program's variables for some columns of the form's [A I]. Row i counts as the variable n + i. */
    public BitSet variablesOf(IntPredicate isChosen) {
        int n = program.columns();
        BitSet variables = new BitSet();
        for (int j = 0; j < form.columns + form.rows; j++) {
            if (isChosen.test(j)) {
                variables.set(j < n ? j : n + (j < form.columns ? slackRows[j - n] : j - form.columns));
            }
        }
        return variables;
    }

    /** Writes a point of the program into vectors of the bounded form. */
    public void load(Solution solution, double[] x, double[] y, double[] z) {
        double sign = program.sense().sign();
        int n = program.columns();
        Arrays.fill(x, 0);
        for (int j = 0; j < n; j++) {
            x[j] = solution.x(j) / scaling.ofColumn(j);
            z[j] = sign * solution.z(j) * scaling.ofColumn(j) / scaling.objectiveUnit();
        }
        form.aProduct().apply(x, y);
        for (int k = 0; k < slackRows.length; k++) {
            x[n + k] = y[slackRows[k]] - form.rightHandSide[slackRows[k]];
        }
        Arrays.setAll(y, i -> sign * solution.y(i) / scaling.ofRow(i) / scaling.objectiveUnit());
        for (int k = 0; k < slackRows.length; k++) {
            z[n + k] = y[slackRows[k]];
        }
    }

    private LinearOperator scaledRows() {
        LinearOperator rows = program.operator() instanceof CsrMatrix matrix
                ? matrix.scaled(
                        Vectors.of(matrix.rows(), scaling::ofRow), Vectors.of(matrix.columns(), scaling::ofColumn))
                : Operators.guarded("A", program.operator());
        TripletBuilder slacks = CsrMatrix.builder(program.rows(), slackRows.length);
        for (int k = 0; k < slackRows.length; k++) {
            slacks.add(slackRows[k], k, -1);
        }
        return slackRows.length == 0 && rows instanceof CsrMatrix ? rows : Blocks.sideBySide(rows, slacks.build());
    }

    private void priceFrozenColumns(double[] variables, double[] duals, double[] reducedCosts) {
        double[] priced = new double[variables.length];
        program.operator().applyTransposed(duals, priced);
        for (int j = 0; j < variables.length; j++) {
            if (program.lower(j) == program.upper(j)) {
                reducedCosts[j] = program.cost(j) + program.quadratic().rowDot(j, variables) - priced[j];
            }
        }
    }

    private void loadVectors() {
        int n = program.columns();
        FarBounds far = new FarBounds();
        for (int j = 0; j < n; j++) {
            form.cost[j] = program.sense().sign() * program.cost(j) * scaling.ofColumn(j) / scaling.objectiveUnit();
            form.lower[j] = program.lower(j) / scaling.ofColumn(j);
            form.upper[j] = program.upper(j) / scaling.ofColumn(j);
            far.add(form.lower[j], form.upper[j]);
        }
        for (int i = 0; i < program.rows(); i++) {
            far.add(scaling.ofRow(i) * program.rowLower(i), scaling.ofRow(i) * program.rowUpper(i));
        }
        form.setFarThreshold(far.threshold());
        for (int i = 0; i < program.rows(); i++) {
            form.rightHandSide[i] =
                    form.sideOf(scaling.ofRow(i) * program.rowLower(i), scaling.ofRow(i) * program.rowUpper(i));
        }
        for (int k = 0; k < slackRows.length; k++) {
            int i = slackRows[k];
            form.lower[n + k] = scaling.ofRow(i) * program.rowLower(i) - form.rightHandSide[i];
            form.upper[n + k] = scaling.ofRow(i) * program.rowUpper(i) - form.rightHandSide[i];
        }
    }

    private CsrMatrix scaledHessian() {
        CsrMatrix q = program.quadratic();
        int size = q.rows() + slackRows.length;
        if (q.nonzeros() == 0) {
            return CsrMatrix.zero(size, size);
        }
        double[] factors = Vectors.of(q.rows(), scaling::ofColumn);
        double objectiveFactor = program.sense().sign() / scaling.objectiveUnit();
        CsrMatrix scaled = q.scaled(Vectors.of(q.rows(), j -> objectiveFactor * factors[j]), factors);
        return Blocks.padded(scaled, size);
    }
}
