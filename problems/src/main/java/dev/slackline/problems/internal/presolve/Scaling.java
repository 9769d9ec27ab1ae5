package dev.slackline.problems.internal.presolve;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.problems.internal.check.ProgramUnits;
import dev.slackline.problems.internal.check.Units;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/** A change of a program's units by powers of two: rows are multiplied by their factors, and x is divided by its own. */
public final class Scaling {
    private final double[] rowFactors;
    private final double[] columnFactors;
    private final double objectiveUnit;

    private Scaling(double[] rowFactors, double[] columnFactors, double objectiveUnit) {
        this.rowFactors = rowFactors;
        this.columnFactors = columnFactors;
        this.objectiveUnit = objectiveUnit;
    }

    public static Scaling none(Program program) {
        return new Scaling(Vectors.filled(program.rows(), 1), Vectors.filled(program.columns(), 1), 1);
    }

    /**
     * Brings the entries of A near 1. That leaves the sizes of x and of the objective open. Where they are typically below
     * 1 they are brought up to it, so that the 1 in the solver's own relative errors hides nothing.
     */
    public static Scaling equilibrating(Program program) {
        if (!(program.operator() instanceof CsrMatrix a)) {
            return none(program);
        }
        Equilibration factors = Equilibration.of(a);
        return withUnits(program, factors.rowFactors(), factors.columnFactors());
    }

    /** Does the same, given the factors for A, which it takes over. */
    public static Scaling withUnits(Program program, double[] rows, double[] columns) {
        int m = program.rows();
        int n = program.columns();
        double side = Units.typical(
                m + n, k -> k < m ? rows[k] * sideSize(program, k) : boundSize(program, k - m) / columns[k - m]);
        double primalUnit = Equilibration.powerOfTwoNear(Math.min(1, side));
        Arrays.setAll(rows, i -> rows[i] / primalUnit);
        Arrays.setAll(columns, j -> columns[j] * primalUnit);
        double gradient = Units.typical(
                n,
                j -> columns[j]
                        * (Math.abs(program.cost(j))
                                + columns[j] * Math.abs(program.quadratic().get(j, j))));
        return new Scaling(rows, columns, Equilibration.powerOfTwoNear(Math.min(1, gradient)));
    }

    /** Brings the sizes that the data suggest for x, the rows and the objective to 1, whatever they were written in. */
    public static Scaling toNaturalUnits(Program program) {
        if (!(program.operator() instanceof CsrMatrix)) {
            return none(program);
        }
        ProgramUnits units = unitsOf(program);
        return new Scaling(
                Vectors.of(
                        program.rows(), i -> 1 / powerOfTwoOrOne(units.primal().ofRow(i))),
                Vectors.of(
                        program.columns(), j -> powerOfTwoOrOne(units.primal().ofColumn(j))),
                powerOfTwoOrOne(units.objective()));
    }

    public static ProgramUnits unitsOf(Program program) {
        return ProgramUnits.of(
                program.operator(),
                program.quadratic(),
                program::cost,
                i -> sideSize(program, i),
                j -> boundSize(program, j));
    }

    public double ofRow(int row) {
        return rowFactors[row];
    }

    public double ofColumn(int column) {
        return columnFactors[column];
    }

    /** Returns what a scaled objective of 1 is in the program's units. */
    public double objectiveUnit() {
        return objectiveUnit;
    }

    /** Returns a primal vector in the program's units, without any elements beyond its columns. */
    public double[] unscaledColumns(double[] x) {
        return Vectors.of(columnFactors.length, j -> columnFactors[j] * x[j]);
    }

    /** Returns row multipliers in the program's units. */
    public double[] unscaledRows(double[] y) {
        return Vectors.of(rowFactors.length, i -> objectiveUnit * rowFactors[i] * y[i]);
    }

    private static double sideSize(Program program, int row) {
        return Units.sizeOf(program.rowLower(row), program.rowUpper(row));
    }

    private static double boundSize(Program program, int column) {
        return Units.sizeOf(program.lower(column), program.upper(column));
    }

    public static double powerOfTwoOrOne(double unit) {
        return Double.isFinite(unit) ? Equilibration.powerOfTwoNear(unit) : 1;
    }
}
