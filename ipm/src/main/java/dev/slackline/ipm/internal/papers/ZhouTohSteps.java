package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.sparse.internal.Vectors;

/** Zhou and Toh's method for diagonal X and Z, whose products are the eigenvalues of XZ. */
final class ZhouTohSteps extends Algorithm<ZhouToh> {
    private final ZhouTohPath path;

    ZhouTohSteps(ZhouToh method, HorizontalPoint at) {
        super(method, at);
        path = new ZhouTohPath(method);
    }

    @Override
    public void placeStart(Starts starts) {
        starts.uniform(method.rho(), method.rho());
    }

    @Override
    public boolean admitsStart() {
        return path.holds(products(at.pairs), at.mu());
    }

    @Override
    public void begin() {
        path.begin(at.mu());
    }

    @Override
    public double removedShare() {
        return method.eta1();
    }

    @Override
    public double step() {
        direction.aimAt(path.targetAfter(1), method.eta1());
        double step = path.advance(trial -> products(direction.after(trial)));
        at.tau = path.targetAfter(0);
        direction.move(step);
        return step;
    }

    private double[] products(PairValues pairs) {
        return pairs.isPositive() ? Vectors.of(at.n, pairs::product) : new double[at.n];
    }
}
