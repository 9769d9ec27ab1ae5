package dev.slackline.problems.internal.check;

import dev.slackline.problems.internal.Intervals;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;

/** What the errors of a contact problem's rows are relative to: the loads of their islands. */
public final class ContactScales {
    /** An island with less than this share of the largest load has only rounding noise. */
    private static final double NOISE = 1e-10;

    private final double[] diagonal;
    private final double[] loads;
    private final double[] largestOffsets;

    /** The bounds are those of the rows after the contacts. */
    public ContactScales(
            LinearOperator m, double[] q, int dimension, boolean coulomb, double[] friction, Intervals bounds) {
        double[] given = Operators.diagonal(m);
        diagonal = Vectors.of(q.length, row -> given[row] > 0 ? given[row] : 1);

        int[] islands = Islands.of(m, dimension, friction.length);
        double[] byIsland = new double[q.length];
        ContactErrors errors = new ContactErrors();
        for (int contact = 0; contact < friction.length; contact++) {
            int row = dimension * contact;
            double load = errors.loadOf(coulomb, friction[contact], dimension, q, row);
            byIsland[islands[row]] = Math.max(byIsland[islands[row]], load);
        }
        for (int row = dimension * friction.length; row < q.length; row++) {
            double load = ContactErrors.loadOfBox(q[row], bounds.lower(row), bounds.upper(row), diagonal[row]);
            byIsland[islands[row]] = Math.max(byIsland[islands[row]], load);
        }

        // An island without a load needs no impulses. It is judged by the least load of the others.
        double noise = NOISE * Vectors.maxAbs(byIsland);
        double least = Arrays.stream(byIsland)
                .filter(load -> load > noise)
                .min()
                .orElse(Math.min(1, orOne(Vectors.maxAbs(q))));
        loads = Vectors.of(
                q.length, row -> byIsland[islands[row]] == 0 ? least : Math.max(noise, byIsland[islands[row]]));

        for (int row = 0; row < q.length; row++) {
            byIsland[islands[row]] = Math.max(byIsland[islands[row]], Math.max(loads[row], Math.abs(q[row])));
        }
        largestOffsets = Vectors.of(q.length, row -> byIsland[islands[row]]);
    }

    public static double orOne(double size) {
        return size > 0 ? size : 1;
    }

    /** Returns M's diagonal element, or 1 if that is not positive. */
    public double diagonal(int row) {
        return diagonal[row];
    }

    public double load(int row) {
        return loads[row];
    }

    /** Returns what the plain natural map, by which other codes judge an answer, is relative to. */
    public double largestOffset(int row) {
        return largestOffsets[row];
    }
}
