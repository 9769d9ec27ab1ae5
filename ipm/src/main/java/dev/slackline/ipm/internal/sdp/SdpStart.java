package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.path.SemidefinitePath;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;

/** Places the first iterate. Too large a start costs a few iterations, and too small a one many. */
final class SdpStart {
    /** SDPT3's least multiple of the identity. */
    private static final double LEAST_SIZE = 10;

    /** A start near a given point is at least this share of the mean eigenvalue inside the cone. */
    private static final double LEAST_CLEARANCE = 1e-3;

    private SdpStart() {}

    /** The rule of Toh, Todd and Tutuncu's SDPT3. */
    static double primalSize(SdpForm form) {
        int n = form.layout.order();
        double size = Math.max(LEAST_SIZE, Math.sqrt(n));
        for (int i = 0; i < form.b.length; i++) {
            size = Math.max(size, n * (1 + Math.abs(form.b[i])) / (1 + SdpForm.rowNorm(form.a, i)));
        }
        return size;
    }

    static double dualSize(SdpForm form) {
        double size = Math.max(LEAST_SIZE, Math.sqrt(form.layout.order()));
        for (int i = 0; i < form.b.length; i++) {
            size = Math.max(size, SdpForm.rowNorm(form.a, i) / form.rowFactors[i]);
        }
        return Math.max(size, Vectors.norm(form.c));
    }

    /** Starts inside the cone from a point that may be on its boundary or outside; the worse it is, the further. */
    static boolean near(Solution point, double error, SdpForm form, Iterate iterate, SemidefinitePath path) {
        form.loadDualMatrix(point.y(), iterate.x);
        form.algebra.symmetrise(iterate.x);
        Vectors.copy(form.multipliers(point.x()), iterate.y);
        iterate.measure();
        Vectors.copy(iterate.dualResidual, iterate.z);
        double share = Vectors.clamp(error, LEAST_CLEARANCE, 1);
        return path.addUnit(clearance(iterate.x, share, form), clearance(iterate.z, share, form));
    }

    private static double clearance(double[] matrix, double share, SdpForm form) {
        double mean = form.algebra.trace(matrix) / form.layout.order();
        return 2 * form.algebra.negativity(matrix) + share * (mean > 0 ? mean : LEAST_SIZE);
    }
}
