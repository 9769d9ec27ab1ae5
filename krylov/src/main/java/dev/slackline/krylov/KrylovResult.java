package dev.slackline.krylov;

/**
 * How a Krylov solve ended.
 *
 * @param outcome why it ended
 * @param iterations the number of steps, each with one product and one preconditioning
 * @param residualNorm the 2-norm of b - Ax, recomputed from the returned x
 */
public record KrylovResult(Outcome outcome, int iterations, double residualNorm) {
    /** Tells whether the stopping test was met. */
    public boolean converged() {
        return outcome == Outcome.CONVERGED;
    }
}
