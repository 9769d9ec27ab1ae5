package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.ExactSum;
import java.util.Objects;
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

    /** Rows in a chunk of a threaded pass. */
    static final int GRAIN = 1024;

    private static final int ERRORS = 3;

    private final Workers workers;
    private final Workers.RangeTask scaleRows = this::scaleRows;
    private final Workers.RangeSum measurePairs = this::measurePairs;
    private final double[] worstByChunk;
    private double[] x = {};
    private double[] slack = {};
    private final LcpData data;
    private final double[] scales;
    private final double[] wrongSignScales;

    /** For each variable, the error that a unit of distance makes. */
    private final double[] influences;

    private @Nullable LcpLoads loads;
    private double outside;
    private double wrongSign;
    private double natural;

    /** Keeps the arrays of q and the bounds, whose owner may change them before a {@link #reset}. */
    public LcpCheck(double[] offsets, double[] lower, double[] upper, Workers workers) {
        this.workers = workers;
        data = new LcpData(offsets, lower, upper);
        scales = new double[offsets.length];
        wrongSignScales = new double[offsets.length];
        influences = new double[offsets.length];
        worstByChunk = new double[ERRORS * (offsets.length / GRAIN + 1)];
    }

    /** Takes in M, and the present q and bounds. */
    public void reset(LinearOperator m) {
        if (loads == null || !m.equals(loads.matrix)) {
            loads = new LcpLoads(m, workers);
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
     * @param product M itself, or a view of it, for an M that shows no entries
     */
    public double measure(LinearOperator product, double[] point, double[] itsSlack) {
        x = point;
        slack = itsSlack;
        if (!(loads().matrix instanceof CsrMatrix)) {
            product.apply(x, slack);
        }
        workers.forEach(x.length, GRAIN, scaleRows);
        addInfluencesOnOthers();
        workers.sum(x.length, GRAIN, measurePairs);
        outside = worstOf(0);
        wrongSign = worstOf(1);
        natural = worstOf(2);
        double worst = Math.max(outside, Math.max(wrongSign, natural));
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    /** Returns the stricter of each row's two scales at the last point, and not a copy. */
    public double[] wrongSignScales() {
        return wrongSignScales;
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

    private void scaleRows(int from, int to) {
        LcpLoads known = loads();
        double least = 1 / known.largest;
        for (int i = from; i < to; i++) {
            if (known.matrix instanceof CsrMatrix m) {
                findScale(known, m, i);
            } else {
                slack[i] += data.offset(i);
                scales[i] = Math.min(largestScale(i), known.least[i]);
                wrongSignScales[i] = leastScale(i);
            }
            influences[i] = Math.max(least, Math.abs(known.stiffness.diagonal[i]) / scales[i]);
        }
    }

    /** Sums the slack too, and again where its rounding could matter beside its scale. */
    private void findScale(LcpLoads known, CsrMatrix m, int row) {
        double sum = 0;
        double terms = 0;
        for (int k = m.rowStart(row), end = m.rowEnd(row); k != end; k++) {
            double term = m.value(k) * x[m.column(k)];
            sum += term;
            terms += Math.abs(term);
        }
        slack[row] = sum + data.offset(row);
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

    private void addInfluencesOnOthers() {
        if (!loads().stiffness.actsOnItself && loads().matrix instanceof CsrMatrix m) {
            for (int i = 0; i < scales.length; i++) {
                for (int k = m.rowStart(i); k < m.rowEnd(i); k++) {
                    influences[m.column(k)] = Math.max(influences[m.column(k)], Math.abs(m.value(k)) / scales[i]);
                }
            }
        }
    }

    /** Only a pair that may be the worst so far, or is NaN, pays for a division. */
    private double measurePairs(int from, int to) {
        double worstOutside = 0;
        double worstSign = 0;
        double worstNatural = 0;
        for (int j = from; j < to; j++) {
            double aboveUpper = (x[j] - data.upper(j)) * influences[j];
            double aboveLower = (x[j] - data.lower(j)) * influences[j];
            double size = Math.abs(slack[j]);
            if (!(aboveUpper <= 0 && aboveLower >= 0 && size <= worstNatural * scales[j])) {
                worstOutside = Math.max(worstOutside, Math.max(aboveUpper, -aboveLower));
                // This is min(x, s) for the standard bounds.
                worstNatural =
                        Math.max(worstNatural, Math.abs(Vectors.clamp(slack[j] / scales[j], aboveUpper, aboveLower)));
            }
            if (!(size <= worstSign * wrongSignScales[j])
                    && Double.isInfinite(Bounds.priced(slack[j], data.lower(j), data.upper(j)))) {
                worstSign = Math.max(worstSign, size / wrongSignScales[j]);
            }
        }
        int place = ERRORS * (from / GRAIN);
        worstByChunk[place] = worstOutside;
        worstByChunk[place + 1] = worstSign;
        worstByChunk[place + 2] = worstNatural;
        return 0;
    }

    private double worstOf(int error) {
        double worst = 0;
        for (int place = error; place < worstByChunk.length; place += ERRORS) {
            worst = Math.max(worst, worstByChunk[place]);
        }
        return worst;
    }

    private LcpLoads loads() {
        return Objects.requireNonNull(loads);
    }
}
