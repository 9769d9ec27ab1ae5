package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.InteriorPoint;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.internal.Vectors;
import java.util.Locale;

/** Mehrotra's predictor-corrector, with a safe step for when it fails. */
public final class MehrotraLoop implements OuterMethod {
    /** The safe step centres strongly, since it is taken where centrality has been lost. */
    private static final double SAFE_CENTRING = 0.5;

    /** Steps shorter than this have failed. */
    private static final double SHORTEST_STEP = 1e-3;

    /** No step is taken along the predictor, so it may miss the inner rule by this factor. */
    private static final double PREDICTOR_SLACK = 2;

    private final Moves moves;
    private final InteriorPoint iterate;
    private final Progress progress;
    private final Session session;
    private final Accuracy predictorAccuracy;

    private record Loosened(Accuracy strict, double slack) implements Accuracy {
        @Override
        public double excess(NewtonResidual residual) {
            return strict.excess(residual) / slack;
        }

        @Override
        public double allowedShift() {
            return slack * strict.allowedShift();
        }
    }

    public MehrotraLoop(Moves moves, InteriorPoint iterate, Progress progress, Session session) {
        this.moves = moves;
        this.iterate = iterate;
        this.progress = progress;
        this.session = session;
        predictorAccuracy = new Loosened(progress, PREDICTOR_SLACK);
    }

    @Override
    public boolean step() {
        double mu = predictAndCorrect();
        while (Double.isNaN(mu) && moves.regulariseMore()) {
            mu = predictAndCorrect();
        }
        if (!moves.hasFiniteDirection()) {
            return false;
        }
        if (Double.isNaN(mu)) {
            session.notice(String.format(
                    Locale.ROOT, "the best direction found misses the inner rule %.1e-fold", moves.excess()));
        } else {
            moves.recentre(mu);
        }
        if (moves.chooseSteps() < SHORTEST_STEP) {
            moves.aimAt(SAFE_CENTRING * iterate.mu(), progress);
            if (!moves.hasFiniteDirection() || !moves.chooseSafeStep()) {
                return false;
            }
        }
        return moves.move();
    }

    /** Returns the mu that the direction aims at, or NaN if the direction misses the inner rule. */
    private double predictAndCorrect() {
        moves.prepare();
        progress.expect(1);
        double least = moves.leastAim() * progress.sufficientMu();
        if (iterate.mu() < 2 * least) {
            // Only infeasibility is left, and there is nothing to predict. All of it is to go.
            progress.expect(0);
            return moves.aimAt(iterate.mu(), progress) && moves.hasFiniteDirection() ? iterate.mu() : Double.NaN;
        }
        moves.aimAt(0, predictorAccuracy);
        double gapLeft = moves.gapAtBoundary();
        double shrinkage = iterate.gap() > 0 ? gapLeft / iterate.gap() : 0;
        double mu = Math.max(least, iterate.mu() * Math.pow(Vectors.clamp(shrinkage, 0, 1), moves.centringPower()));
        progress.expect(iterate.mu() > 0 ? Math.max(shrinkage, mu / iterate.mu()) : 1);
        return moves.correct(mu, progress) && moves.hasFiniteDirection() ? mu : Double.NaN;
    }
}
