package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.ZhouToh;
import java.util.function.DoubleFunction;

/** The scalars of Zhou and Toh's method, which are the same for matrices and for vectors. */
public final class ZhouTohPath {
    /** The paper's S: the sum of the sequence in the summable rules. */
    private static final double SEQUENCE_SUM = 0.1;

    // Each costs an eigenvalue decomposition, and these give the step to nine digits.
    private static final int BISECTIONS = 30;

    private final ZhouToh method;

    /** The paper's nu mu0, which is carried along and not measured. */
    private double target;

    public ZhouTohPath(ZhouToh method) {
        this.method = method;
    }

    public void begin(double mu) {
        target = mu;
    }

    /** Returns the target after a step, (3.6). */
    public double targetAfter(double step) {
        return (1 - step * method.eta2()) * target;
    }

    /** Tells whether the eigenvalues of XZ are in the neighbourhood (2.7) of a target. */
    public boolean holds(double[] eigenvalues, double centre) {
        double squares = 0;
        boolean between = true;
        for (double value : eigenvalues) {
            squares += (value - centre) * (value - centre);
            between &= value * method.spread() >= centre && value <= method.spread() * centre;
        }
        return method.wide() ? between : Math.sqrt(squares) <= method.gamma2() * centre;
    }

    /**
     * Returns the longest step that ends in the neighbourhood, and moves the target. The cap keeps the errors of all
     * directions within bounds, (4.1) and (4.2).
     *
     * @param eigenvaluesAfter the eigenvalues of XZ after a step; one that is not positive if that leaves the cone
     */
    public double advance(DoubleFunction<double[]> eigenvaluesAfter) {
        double inside = 0;
        double outside = Math.min(1, 1 / (method.eta1() * (1 + SEQUENCE_SUM)));
        for (int k = 0; k <= BISECTIONS && inside < outside; k++) {
            double step = k == 0 ? outside : (inside + outside) / 2;
            if (holds(eigenvaluesAfter.apply(step), targetAfter(step))) {
                inside = step;
            } else {
                outside = step;
            }
        }
        target = targetAfter(inside);
        return inside;
    }
}
