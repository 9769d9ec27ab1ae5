package dev.slackline.ipm.internal.path;

import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.Pairs;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.sparse.internal.Loops;
import java.util.Arrays;

/** The passes over an iterate in memory that the neighbourhood's conditions need. */
public final class Neighbourhood extends NeighbourhoodConditions {
    private final Iterate iterate;

    Neighbourhood(Iterate iterate, Progress progress) {
        super(iterate, progress);
        this.iterate = iterate;
    }

    public void widenToHoldIterate() {
        widenToHold(leastProduct());
    }

    public double leastProduct() {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < iterate.s.length; k++) {
            least = Math.min(least, iterate.s[k] * iterate.z[k]);
        }
        return least;
    }

    public double longestStep(Direction d, double beta2) {
        GapCurve curve = new GapCurve(iterate.gap(), d.primalSlope + d.dualSlope, d.curvature);
        return longestStep(curve, productLimit(d, floorOfProducts(curve)), primalBlend(d), dualBlend(d), beta2);
    }

    /** Returns the step at which the first product falls below a floor. */
    public double productLimit(Direction d, GapCurve floor) {
        double step = Double.POSITIVE_INFINITY;
        for (int k = 0; k < iterate.pairs.count; k++) {
            double s = iterate.s[k];
            double z = iterate.z[k];
            double slope = s * d.dz[k] + z * d.ds[k] - floor.slope();
            step = Math.min(step, firstRoot(s * z - floor.gap(), slope, d.ds[k] * d.dz[k] - floor.curvature()));
        }
        return step;
    }

    /** Tells whether separate steps, which lead to the given products, land inside. */
    public boolean contains(Direction d, double primalStep, double dualStep, double[] products) {
        double gap = d.gapAfter(iterate.gap(), primalStep, dualStep);
        return Arrays.stream(products).allMatch(product -> product >= gamma() * gap / products.length)
                && balances(gap, primalBlend(d).at(primalStep), dualBlend(d).at(dualStep));
    }

    private Blend primalBlend(Direction d) {
        double[] error = new double[iterate.y.length];
        iterate.form.aProduct().apply(d.dx, error);
        Loops.FASTEST.combine(1, iterate.primalResidual, -1, error, 0, error.length);
        return Blend.of(iterate.primalInfeasibility(), iterate.primalResidual, error);
    }

    public Blend dualBlend(Direction d) {
        Pairs pairs = iterate.pairs;
        double[] error = new double[iterate.x.length];
        double[] priced = new double[error.length];
        iterate.form.hProduct().apply(d.dx, error);
        iterate.form.transposedProduct().apply(d.dy, priced);
        for (int j = 0; j < error.length; j++) {
            error[j] += iterate.dualResidual[j] - priced[j];
        }
        for (int k = 0; k < pairs.count; k++) {
            error[pairs.column[k]] -= pairs.sign[k] * d.dz[k];
        }
        for (int j : pairs.frozen) {
            error[j] = 0;
        }
        return Blend.of(iterate.dualInfeasibility(), iterate.dualResidual, error);
    }
}
