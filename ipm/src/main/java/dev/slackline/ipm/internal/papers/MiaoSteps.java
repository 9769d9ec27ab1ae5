package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.methods.Miao;

/** Algorithm 1 of Gurtuna and others: the longest predictor, and a corrector of a length that kappa fixes. */
final class MiaoSteps extends Algorithm<Miao> {

    MiaoSteps(Miao method, HorizontalPoint at) {
        super(method, at);
    }

    @Override
    public boolean admitsStart() {
        return at.pairs.deviation(at.mu()) <= method.alpha();
    }

    @Override
    public double step() {
        double kappa = method.kappa();
        double beta = (1 + 2 * (3 * kappa + 1) * method.alpha()) / (3 * (2 * kappa + 1)); // (14)
        direction.aimAt(0, 1);
        double theta = direction.longestStep(next -> next.deviation(next.mu()) <= beta, 1);
        direction.move(theta);

        direction.aimAt(at.mu(), 0);
        direction.move((1 - beta) / ((3 * kappa + 1) * beta)); // (18)
        return theta;
    }
}
