package dev.slackline.spark.internal.shard;

import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.path.BoundedPath;
import dev.slackline.ipm.internal.path.LeastSquaresStart;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of the scaled program, with the single machine's iterate and cone for them. Every slice has all of y.
 * Only the driver's has b, so the primal residuals of the slices add up to b - Ax.
 */
public final class Slice {
    /** Its rows are the columns of A. */
    public final CsrMatrix columns;

    public final Iterate iterate;
    public final BoundedPath orthant;
    public final LeastSquaresStart start;
    private final double[] image;
    private double[] weights = {};
    private RightHandSide side;
    private @Nullable NormalPattern pattern;

    Slice(CsrMatrix columns, BoundedForm form) {
        this.columns = columns;
        iterate = new Iterate(form);
        orthant = new BoundedPath(iterate, new Progress(iterate));
        start = new LeastSquaresStart(iterate);
        image = new double[form.rows];
        side = new RightHandSide(form, orthant.direction());
    }

    public Direction direction() {
        return orthant.direction();
    }

    public RightHandSide side() {
        return side;
    }

    public void aim(RightHandSide newSide) {
        side = newSide;
    }

    /** Turns the diagonal of a scaling into W, in place. */
    public void weigh(DiagonalScaling scaling) {
        weights = scaling.diagonal;
        for (int j = 0; j < weights.length; j++) {
            weights[j] = 1 / weights[j];
        }
    }

    public double weight(int column) {
        return weights[column];
    }

    /** Sets dx = W (f + A' dy). */
    public void recover() {
        double[] dx = direction().dx;
        double[] dy = direction().dy;
        Arrays.fill(image, 0);
        for (int j = 0; j < dx.length; j++) {
            dx[j] = weights[j] * (side.f[j] + columns.rowDot(j, dy));
            columns.addRow(j, dx[j], image);
        }
    }

    /** Adds a correction to dy, and only its own effect to dx, which keeps the rounding of f + A' dy out. */
    public void correct(double[] correction) {
        double[] dx = direction().dx;
        Merge.sum(direction().dy, correction);
        Arrays.fill(image, 0);
        for (int j = 0; j < dx.length; j++) {
            dx[j] += weights[j] * columns.rowDot(j, correction);
            columns.addRow(j, dx[j], image);
        }
    }

    /** Returns A dx as the last recovery or correction has left it. */
    public double[] image() {
        return image;
    }

    /** Returns A W A' v. */
    public double[] normalProduct(double[] v) {
        double[] product = new double[v.length];
        for (int j = 0; j < weights.length; j++) {
            columns.addRow(j, weights[j] * columns.rowDot(j, v), product);
        }
        return product;
    }

    /** Returns A W f. */
    public double[] weightedSide() {
        double[] product = new double[image.length];
        for (int j = 0; j < weights.length; j++) {
            columns.addRow(j, weights[j] * side.f[j], product);
        }
        return product;
    }

    public void adopt(NormalPattern normal) {
        pattern = normal;
    }

    public NormalPattern pattern() {
        return Objects.requireNonNull(pattern);
    }
}
