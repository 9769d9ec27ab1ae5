package dev.slackline.ipm.internal.newton;

import dev.slackline.preconditioners.spi.PreconditionerProvider;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The solvers that suit one Newton system, with forecasts of their work. {@link KktPolicy} chooses among them. */
public interface KktSolvers {
    /**
     * A preconditioner, with its forecast in products with the matrix.
     *
     * @param products about what an outer iteration costs with it
     * @param cheapestRival it is tried before a factorization that costs at least this
     */
    record Candidate(PreconditionerProvider provider, double products, double cheapestRival) {
        /** A factorization never fails to converge, so it is worth twice a forecast. */
        public Candidate(PreconditionerProvider provider, double products) {
            this(provider, products, 2 * products);
        }
    }

    /**
     * The preconditioners that suit the matrix, weakest first.
     *
     * @param reason the structure that was found
     * @param specialised whether the preconditioners are known to be near optimal for it
     */
    record Candidates(List<Candidate> inOrder, String reason, boolean specialised) {}

    /**
     * The size of the system, and how Krylov solves fare on its class.
     *
     * @param order that of the reduced matrix
     * @param cheapFactor a factorization that costs no more than this many products is used from the start
     * @param growth the factor by which the Krylov work is expected to grow from one iterate to the next
     * @param overrun an iterate that is under way is given up only at this multiple of a rival's work
     */
    record Costs(int order, double productWork, boolean canFactor, double cheapFactor, double growth, double overrun) {}

    Costs costs();

    Candidates candidates();

    /** Returns a quick guess at the work of a factorization, or 0 if the structure suggests none. */
    default double guessFactorWork() {
        return 0;
    }

    /** Prepares for {@link #direct}, and returns the work of a factorization. It may give up beyond a limit. */
    OptionalDouble analyse(double workLimit);

    /** Begins the same beside the iterate that follows, so that {@link #analyse} has less to do. False if it cannot. */
    default boolean analyseBeside(double workLimit) {
        return false;
    }

    /** Tells whether a preconditioner promises enough to be tried before a factorization with the given work. */
    default boolean beatsFactorization(Candidate candidate, double factorWork) {
        return candidate.cheapestRival() * costs().productWork() <= factorWork;
    }

    /** Returns a preconditioner that stays accurate where a factorization does not, if there is one. */
    default @Nullable Candidate standInForFactor() {
        return null;
    }

    KktSolver iterative(PreconditionerProvider provider);

    KktSolver direct(String reason);

    /** Returns a dense factorization, where the direct one is not that already. */
    default KktSolver dense() {
        return direct("as chosen");
    }

    /** Follows the system to new values on the old patterns. Returns false if the solver in use must be built anew. */
    default boolean reload(KktSolver inUse) {
        return true;
    }
}
