package dev.slackline.problems;

import static java.util.Objects.requireNonNull;

import dev.slackline.problems.internal.check.ContactErrors;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.names.Ids;
import java.util.stream.IntStream;

/**
 * Frictional contact: find impulses r whose velocities u = Mr + q obey a {@link FrictionLaw} at every contact.
 *
 * <p>The contacts come first, each with its normal row and then one tangent in the plane or two in space. Any further
 * rows are those of a boxed {@link Lcp}: free for a joint, bounded for a motor or a limit. A solution has r as its x and
 * u as its z. A problem is immutable and owns copies of its arrays.
 */
public final class ContactProblem implements Problem {
    /** M, q, and the bounds of the rows after the contacts. */
    private final Lcp rows;

    private final int dimension;
    private final double[] friction;
    private final FrictionLaw law;

    private ContactProblem(Lcp rows, int dimension, double[] friction, FrictionLaw law) {
        this.rows = rows;
        this.dimension = dimension;
        this.friction = friction;
        this.law = law;
    }

    /**
     * Returns a problem under Coulomb's law, in which any rows after the contacts are free.
     *
     * @param dimension 2 in the plane, 3 in space
     * @param m a {@link CsrMatrix}, a {@link dev.slackline.sparse.GramMatrix} or any other operator, which is kept
     * @param mu the coefficient of friction of each contact, which may be 0
     */
    public static ContactProblem of(int dimension, LinearOperator m, double[] q, double[] mu) {
        ContactErrors.requireDimension(dimension);
        Lcp rows = Lcp.of(m, q);
        if ((long) dimension * mu.length > q.length) {
            throw new IllegalArgumentException(
                    mu.length + " contacts need " + (long) dimension * mu.length + " rows, but M has " + q.length);
        }
        Checks.requireFinite("mu", mu);
        for (int contact = 0; contact < mu.length; contact++) {
            if (mu[contact] < 0) {
                throw new IllegalArgumentException("mu[" + contact + "] is negative: " + mu[contact]);
            }
        }
        Lcp free = rows.withBounds(
                Vectors.filled(q.length, Double.NEGATIVE_INFINITY), Vectors.filled(q.length, Double.POSITIVE_INFINITY));
        return new ContactProblem(free, dimension, mu.clone(), FrictionLaw.COULOMB);
    }

    /** Returns this problem under another law. */
    public ContactProblem withLaw(FrictionLaw newLaw) {
        return new ContactProblem(rows, dimension, friction, requireNonNull(newLaw));
    }

    /** Returns this problem with bounds on the impulses of the rows after the contacts, one for each such row. */
    public ContactProblem withBounds(double[] lower, double[] upper) {
        int first = dimension * contacts();
        int count = columns() - first;
        Lcp tail = Lcp.of(CsrMatrix.zero(count, count), new double[count]).withBounds(lower, upper);
        Lcp bounded = rows.withBounds(
                Vectors.of(columns(), j -> j < first ? rows.lower(j) : tail.lower(j - first)),
                Vectors.of(columns(), j -> j < first ? rows.upper(j) : tail.upper(j - first)));
        return new ContactProblem(bounded, dimension, friction, law);
    }

    /** Returns the law. */
    public FrictionLaw law() {
        return law;
    }

    /** Returns the number of rows of each contact. */
    public int dimension() {
        return dimension;
    }

    /** Returns the number of contacts. */
    public int contacts() {
        return friction.length;
    }

    /** Returns a contact's coefficient of friction. */
    public double friction(int contact) {
        return friction[contact];
    }

    /** Returns M as it was given. */
    public LinearOperator operator() {
        return rows.operator();
    }

    /** Returns an element of q. */
    public double offset(int row) {
        return rows.offset(row);
    }

    /** Returns the lower bound of an impulse, by its row of M. The rows of a contact have none. */
    public double lower(int row) {
        return rows.lower(row);
    }

    /** Returns the upper bound of an impulse, by its row of M. The rows of a contact have none. */
    public double upper(int row) {
        return rows.upper(row);
    }

    @Override
    public int columns() {
        return rows.columns();
    }

    @Override
    public boolean fits(Solution solution) {
        return rows.fits(solution);
    }

    /** Checks the impulses alone: the velocities are computed afresh. The gap is the worst error of any kind. */
    @Override
    public Residuals check(Solution solution) {
        Checks.requireLength("x", solution.columns(), columns());
        return ContactCheck.measure(this, solution.x());
    }

    /** The proof is that no impulses with r_N &ge; 0 give u_N &ge; 0 and suit the other rows, whatever the friction. */
    @Override
    public boolean isProvedInfeasibleBy(double[] ray, double tolerance) {
        int first = dimension * contacts();
        double[] lower = Vectors.of(columns(), j -> j < first && j % dimension == 0 ? 0 : lower(j));
        double[] upper = Vectors.of(columns(), this::upper);
        // The proof may not use the tangents' velocities, which can have any sign.
        boolean usesTangent =
                IntStream.range(0, Math.min(first, ray.length)).anyMatch(j -> j % dimension > 0 && ray[j] != 0);
        return !usesTangent && rows.withBounds(lower, upper).isProvedInfeasibleBy(ray, tolerance);
    }

    @Override
    public String toString() {
        int others = columns() - dimension * contacts();
        String entries = operator() instanceof CsrMatrix m ? m.nonzeros() + " nonzeros" : "matrix-free";
        return "Contact problem with " + contacts() + (dimension == 2 ? " planar" : "") + " contacts, "
                + (others > 0 ? others + " other rows, " : "") + entries + ", " + Ids.of(law) + " friction";
    }
}
