package dev.slackline.problems;

import dev.slackline.problems.internal.check.RayProof;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;

/** Checks the rays that prove a program infeasible or unbounded. */
final class Certificates {
    private Certificates() {}

    /** Farkas: with z = -A'y, the bounds priced by (y, z) sum to more than 0. */
    static boolean provesInfeasible(Program program, double[] y, double tolerance) {
        Checks.requireLength("the ray", y.length, program.rows());
        double[] priced = new double[program.columns()];
        program.operator().applyTransposed(y, priced);
        double[] terms = program.operator() instanceof CsrMatrix a
                ? RelativeError.columnTerms(a, y, priced)
                : Vectors.filled(priced.length, Vectors.maxAbs(y));
        RayProof proof = new RayProof(program.operator() instanceof CsrMatrix);
        boolean crossed = false;
        for (int i = 0; i < y.length; i++) {
            crossed |= program.rowLower(i) > program.rowUpper(i);
            proof.price(y[i], program.rowLower(i), program.rowUpper(i), Math.abs(y[i]));
        }
        for (int j = 0; j < priced.length; j++) {
            crossed |= program.lower(j) > program.upper(j);
            proof.price(-priced[j], program.lower(j), program.upper(j), terms[j]);
        }
        return crossed || proof.holds(tolerance);
    }

    static boolean isImprovingRay(Program program, double[] ray, double tolerance) {
        Checks.requireLength("the ray", ray.length, program.columns());
        double[] activity = new double[program.rows()];
        program.operator().apply(ray, activity);
        double size = Vectors.maxAbs(ray);
        RayProof proof = new RayProof(program.operator() instanceof CsrMatrix);
        for (int j = 0; j < ray.length; j++) {
            proof.addToMargin(-program.sense().sign() * program.cost(j) * ray[j]);
            proof.move(ray[j], program.lower(j), program.upper(j), Math.abs(ray[j]));
            proof.addDefect(program.quadratic().rowDot(j, ray), RelativeError.terms(program.quadratic(), j, ray));
        }
        for (int i = 0; i < activity.length; i++) {
            double terms = program.operator() instanceof CsrMatrix a ? RelativeError.terms(a, i, ray) : size;
            proof.move(activity[i], program.rowLower(i), program.rowUpper(i), terms);
        }
        return proof.holds(tolerance);
    }
}
