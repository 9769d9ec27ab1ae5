package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.method.Breakdown;
import dev.slackline.ipm.methods.Method;

/** A method for the horizontal form, with its parameters M, at work on one point. */
abstract class Algorithm<M extends Method> {
    protected final M method;
    protected final HorizontalPoint at;
    protected final Curve direction;

    protected Algorithm(M method, HorizontalPoint at) {
        this.method = method;
        this.at = at;
        direction = new Curve(at);
    }

    /** Sets the point when the user has given none. */
    public void placeStart(Starts starts) {
        starts.uniform(0, 0);
    }

    /** Tells whether the point is central enough to start from. */
    public boolean admitsStart() {
        return true;
    }

    /** Takes the point as the start. Its target tau is its mean product. */
    public void begin() {}

    /** Returns the share of the residual that a full step removes, where the method's inner rule depends on that. */
    public double removedShare() {
        return 1;
    }

    /** Takes one iteration and returns the length of its main step, or throws {@link Breakdown}. */
    public abstract double step();

    /** Returns the measure of the distance to a solution that inner rules take for the gap. */
    public double distance() {
        return at.iterate.gap();
    }

    /** Returns an error of a solve that the method's neighbourhood can absorb, if it involves the residual at all. */
    public double toleratedError() {
        return Double.POSITIVE_INFINITY;
    }
}
