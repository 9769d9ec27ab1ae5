package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.ExactSum;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Measures points against an LCP without allocating. A row is judged by the forces that act in it: its own load, and its
 * terms at the point. Those count for no more than the largest of its island's {@link LcpLoads}, since they may cancel or
 * diverge. A variable is judged by the force that its distance from a bound exerts.
 */
public final class LcpCheck {
    // Beyond the island's load, terms count for this share, which leaves room for rounding, and up to this many loads.
    private static final double CANCELLATION = 1e-8;
    private static final double MOST_GROWTH = 1e2;

    private final LcpData data;
    private final double[] scales;
    private final double[] wrongSignScales;

    /** For each variable, the error that a unit of distance makes. */
    private final double[] influences;

    private @Nullable LcpLoads loads;
    private double outside;
    private double wrongSign;
    private double natural;

    public LcpCheck(IntToDoubleFunction offsets, Intervals bounds) {
        data = new LcpData(offsets, bounds);
        scales = new double[bounds.count()];
        wrongSignScales = new double[bounds.count()];
        influences = new double[bounds.count()];
    }

    /** Takes in M, and the present q and bounds. */
    public void reset(LinearOperator m) {
        if (loads == null || !m.equals(loads.matrix)) {
            loads = new LcpLoads(m);
        }
        loads.find(data);
    }

    /** Tells whether a row holds its variable by a penalty. */
    public boolean isStiff(int row) {
        return loads().stiffness.stiff[row];
    }

    /** Returns the largest scale that a row can have at any point, apart from rounding. */
    public double largestScale(int row) {
        return Math.min(loads().largest, loads().most[row]);
    }

    /** Returns the least. */
    public double leastScale(int row) {
        return Math.min(largestScale(row), Math.min(loads().least[row], loads().own[row]));
    }

    /**
     * Sets {@code slack} to Mx + q and returns the worst error.
     *
     * @param product M itself, or a threaded view of it
     */
    public double measure(LinearOperator product, double[] x, double[] slack) {
        product.apply(x, slack);
        for (int i = 0; i < x.length; i++) {
            slack[i] += data.offset(i);
            findScale(i, x, slack);
        }
        findInfluences();
        outside = 0;
        wrongSign = 0;
        natural = 0;
        for (int j = 0; j < x.length; j++) {
            measurePair(j, x[j], slack[j]);
        }
        double worst = Math.max(outside, Math.max(wrongSign, natural));
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    /** Returns the last point's worst violation of a bound. */
    public double primal() {
        return outside;
    }

    /** Returns its worst slack of a sign that no bound allows. */
    public double dual() {
        return wrongSign;
    }

    /** Returns its worst failure of complementarity. */
    public double gap() {
        return natural;
    }

    /** Where the rounding of a row's sum could matter beside its scale, the slack is summed again. */
    private void findScale(int row, double[] x, double[] slack) {
        LcpLoads known = loads();
        if (!(known.matrix instanceof CsrMatrix m)) {
            scales[row] = Math.min(largestScale(row), known.least[row]);
            wrongSignScales[row] = leastScale(row);
            return;
        }
        double terms = RelativeError.terms(m, row, x);
        double most = withRoomForRounding(known.most[row], terms);
        scales[row] = Math.min(known.largest, Math.min(most, known.least[row] + terms));
        wrongSignScales[row] = Math.min(scales[row], withRoomForRounding(known.own[row], terms));
        if (CANCELLATION * terms > wrongSignScales[row]) {
            slack[row] = -ExactSum.residual(-data.offset(row), m, row, x);
        }
    }

    private static double withRoomForRounding(double load, double terms) {
        return load + Math.min(CANCELLATION * terms, MOST_GROWTH * load);
    }

    private void findInfluences() {
        Stiffness stiffness = loads().stiffness;
        double least = 1 / loads().largest;
        for (int j = 0; j < influences.length; j++) {
            influences[j] = Math.max(least, Math.abs(stiffness.diagonal[j]) / scales[j]);
        }
        if (!stiffness.actsOnItself && loads().matrix instanceof CsrMatrix m) {
            for (int i = 0; i < scales.length; i++) {
                for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
                    influences[m.column(k)] = Math.max(influences[m.column(k)], Math.abs(m.value(k)) / scales[i]);
                }
            }
        }
    }

    private void measurePair(int j, double x, double slack) {
        double aboveUpper = (x - data.upper(j)) * influences[j];
        double aboveLower = (x - data.lower(j)) * influences[j];
        outside = Math.max(outside, Math.max(aboveUpper, -aboveLower));
        // This is min(x, s) for the standard bounds.
        natural = Math.max(natural, Math.abs(Vectors.clamp(slack / scales[j], aboveUpper, aboveLower)));
        if (Double.isInfinite(Bounds.priced(slack, data.lower(j), data.upper(j)))) {
            wrongSign = Math.max(wrongSign, Math.abs(slack) / wrongSignScales[j]);
        }
    }

    private LcpLoads loads() {
        return Objects.requireNonNull(loads);
    }
}
