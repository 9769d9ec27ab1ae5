package dev.slackline.problems.internal.nonlinear;

import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * The Jacobian at one point, as products by differences. The elements of a vector that point out of the box are taken backwards:
 * J v = (F(x + h v+) - F(x - h v-)) / h, with v = v+ + v-.
 */
public final class DirectionalDifferences implements LinearOperator {
    private final BoxedFunction function;
    private final double[] x;
    private final double[] f;
    private final double reach;
    private final double[] ahead;
    private final double[] behind;
    private final double[] image;

    /** Copies a point and its F. */
    public DirectionalDifferences(BoxedFunction function, double[] x, double[] f) {
        this.function = function;
        this.x = x.clone();
        this.f = f.clone();
        reach = ColouredDifferences.STEP * Math.max(BoxedFunction.typicalSize(x), Vectors.maxAbs(x));
        ahead = new double[x.length];
        behind = new double[x.length];
        image = new double[x.length];
    }

    @Override
    public int rows() {
        return x.length;
    }

    @Override
    public int columns() {
        return x.length;
    }

    @Override
    public void apply(double[] v, double[] product) {
        double step = reach / Vectors.maxAbs(v);
        if (!(step > 0 && Double.isFinite(step) && (difference(step, v, product) || difference(-step, v, product)))) {
            Arrays.fill(product, 0);
        }
    }

    private boolean difference(double step, double[] v, double[] product) {
        boolean anyBehind = false;
        for (int j = 0; j < x.length; j++) {
            double target = x[j] + step * v[j];
            boolean fits = function.project(j, target) == target;
            ahead[j] = fits ? target : x[j];
            behind[j] = fits ? x[j] : function.project(j, x[j] - step * v[j]);
            anyBehind |= !fits;
        }
        if (!function.evaluate(ahead, product) || (anyBehind && !function.evaluate(behind, image))) {
            return false;
        }
        Loops.FASTEST.combine(-1 / step, anyBehind ? image : f, 1 / step, product, 0, x.length);
        return true;
    }
}
