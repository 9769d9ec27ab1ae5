package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.problems.internal.check.SdpUnits;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * An SDP as the papers have it: minimise C.X with A(X) = b, or maximise b'y with A*(y) + Z = C, over semidefinite X
 * and Z. In SDPA's terms X is Y, y is -x, Z is S and C is -F0. Each constraint is scaled to a norm of about 1.
 */
final class SdpForm {
    /** The start and the solver's own relative errors suit data from about this size up. */
    private static final double SMALL_DATA = 1e-2;

    /** Rows whose sizes differ by more than this are brought together. */
    private static final double WIDE_SPREAD = 1e5;

    final BlockLayout layout;
    final BlockAlgebra algebra;
    final BlockSplit split;
    final BoundedForm conic;

    /** The flattened constraint matrices as rows. */
    final CsrMatrix a;

    final double[] b;
    final double[] c;
    final double[] rowFactors;

    /** What 1 in X, and in y and Z, is in the user's units. Small data are brought up to 1. */
    final double primalUnit;

    final double dualUnit;

    /** What each entry of the user's matrices is multiplied by, or nothing if their rows are of like size. */
    private final double[] entryFactors;

    SdpForm(Sdp sdp, SdpUnits units, Purpose purpose, Settings settings, Workers workers) {

        split = new BlockSplit(sdp, settings.presolve());
        layout = split.layout;
        algebra = new BlockAlgebra(layout);
        entryFactors = settings.scaling() ? congruence(sdp, units) : new double[0];
        CsrMatrix given = entryFactors.length == 0
                ? sdp.matrices()
                : sdp.matrices().scaled(Vectors.filled(sdp.columns() + 1, 1), entryFactors);
        int m = sdp.columns();
        rowFactors = Vectors.of(m, i -> settings.scaling() ? factorFor(given, i + 1) : 1);
        RowBuilder rows = new RowBuilder(layout.length(), given.nonzeros());
        for (int i = 0; i < m; i++) {
            for (int k = given.rowStart(i + 1); k < given.rowEnd(i + 1); k++) {
                rows.add(split.position(given.column(k)), rowFactors[i] * given.value(k));
            }
            rows.endRow();
        }
        a = rows.build();
        conic = BoundedForm.inCone(layout.order(), a, workers);
        b = conic.rightHandSide;
        c = conic.cost;
        primalUnit = settings.scaling() ? unitOf(Vectors.of(m, i -> rowFactors[i] * sdp.cost(i))) : 1;
        dualUnit = settings.scaling() ? unitOf(Vectors.of(given.rowEnd(0), given::value)) : 1;
        Arrays.setAll(b, i -> purpose.costFactor() * rowFactors[i] * sdp.cost(i) / primalUnit);

        for (int k = given.rowStart(0); k < given.rowEnd(0); k++) {
            c[split.position(given.column(k))] = -given.value(k) / dualUnit;
        }
    }

    static double rowNorm(CsrMatrix matrix, int row) {
        double squares = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            squares += matrix.value(k) * matrix.value(k);
        }
        return Math.sqrt(squares);
    }

    /** Returns the user's x for multipliers y. */
    double[] variables(double[] y) {
        return Vectors.of(y.length, i -> -dualUnit * rowFactors[i] * y[i]);
    }

    /** Returns the user's Y for a matrix X. */
    double[] dualMatrix(double[] x) {
        double[] y = split.restore(x);
        Arrays.setAll(y, k -> y[k] * unitOfEntry(k));
        return y;
    }

    void loadDualMatrix(double[] y, double[] x) {
        split.load(Vectors.of(y.length, k -> y[k] / unitOfEntry(k)), x);
    }

    double[] multipliers(double[] variables) {
        return Vectors.of(variables.length, i -> -variables[i] / rowFactors[i] / dualUnit);
    }

    /** Returns the 2-norm of a residual of the constraints without the rows' factors. */
    double unscaledNorm(double[] residual) {
        return Vectors.norm(Vectors.of(residual.length, i -> residual[i] / rowFactors[i]));
    }

    Solution solution(double[] x, double[] y) {
        return Solution.of(variables(y), dualMatrix(x), new double[y.length]);
    }

    private double unitOfEntry(int position) {
        return entryFactors.length == 0 ? primalUnit : primalUnit * entryFactors[position];
    }

    /** The directions do not depend on a congruence, but the start, a multiple of the identity, does. */
    private static double[] congruence(Sdp sdp, SdpUnits units) {
        double[] rows = Equilibration.of(units.rowSizes()).rowFactors();
        DoubleSummaryStatistics range = Arrays.stream(rows).summaryStatistics();
        if (range.getMax() < WIDE_SPREAD * range.getMin()) {
            return new double[0];
        }
        double[] roots = Vectors.of(rows.length, k -> Equilibration.powerOfTwoNear(Math.sqrt(rows[k])));
        double[] factors = new double[sdp.matrices().columns()];
        new BlockAlgebra(new BlockLayout(sdp.blockSizes())).setEntries(factors, (i, j, k) -> roots[i] * roots[j]);
        return factors;
    }

    private static double unitOf(double[] data) {
        double largest = Vectors.maxAbs(data);
        return largest > 0 && largest < SMALL_DATA ? Equilibration.powerOfTwoNear(largest) : 1;
    }

    static double factorFor(CsrMatrix matrices, int row) {
        double norm = rowNorm(matrices, row);
        return norm > 0 ? 1 / Equilibration.powerOfTwoNear(norm) : 1;
    }
}
