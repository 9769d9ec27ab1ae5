package dev.slackline.ipm;

/** An immutable direction: row multipliers that prove infeasibility, or variables that prove unboundedness. */
public final class Ray {
    private final double[] elements;

    private Ray(double[] elements) {
        this.elements = elements;
    }

    /** Copies the elements. */
    public static Ray of(double... elements) {
        return new Ray(elements.clone());
    }

    /** Returns a copy of the elements. */
    public double[] toArray() {
        return elements.clone();
    }
}
