package dev.slackline.problems.internal.rays;

/**
 * Takes the defects out of a ray, by Newton's method on the sums that should be 0. Their residuals are computed in twice
 * the precision, so the passes end at an exact ray, rounded, if there is one nearby. Otherwise they end at the ray 0.
 */
public interface Purification {
    /** A pass may break the sign of another sum, or meet a double root, and then gains little. */
    int MOST_PASSES = 16;

    /** So many passes in a row may fail to halve the defect. */
    int MOST_SETBACKS = 3;

    // A pass, which may well fail, is kept to the work of a few Newton solves.
    double ACCURACY = 1e-13;
    int MOST_STEPS = 300;

    /** An element that a pass shrinks below this share of itself is meant to be 0. */
    double VANISHED = 1e-3;

    /** Measures the ray as it is now. */
    RayProof measure();

    /** Makes a pass, in which a sum of the right sign is brought to 0 too if it is within a share of its terms. */
    void project(double nearlyZero);

    /**
     * Tells whether the ray is now a proof.
     *
     * @param tolerance the largest defect that is worth removing. If it is infinite, any vector is tried
     */
    default boolean run(double tolerance) {
        RayProof proof = measure();
        if (Double.isFinite(tolerance) && !proof.isNear(Math.max(tolerance, RayProof.ROUNDING))) {
            return false;
        }
        double least = proof.defect();
        int setbacks = 0;
        for (int pass = 0; pass < MOST_PASSES && setbacks < MOST_SETBACKS && isWorthAPass(proof); pass++) {
            project(nearlyZero(proof));
            proof = measure();
            setbacks = proof.defect() < least / 2 ? 0 : setbacks + 1;
            least = Math.min(least, proof.defect());
        }
        return proof.isExact();
    }

    /** Returns an element less a share of itself. */
    static double shrunk(double element, double share) {
        return share < 1 - VANISHED ? element - share * element : 0;
    }

    private static boolean isWorthAPass(RayProof proof) {
        return !proof.isExact() && proof.defect() > RayProof.ROUNDING / 8;
    }

    /** A sum that is no clearer of 0 than a few defects may owe its sign to chance. */
    private static double nearlyZero(RayProof proof) {
        return Math.min(1e-6, 10 * proof.defect());
    }
}
