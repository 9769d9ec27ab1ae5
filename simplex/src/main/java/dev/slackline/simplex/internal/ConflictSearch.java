package dev.slackline.simplex.internal;

import static java.util.Objects.requireNonNull;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Program;
import dev.slackline.sparse.Workers;
import java.util.Collections;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Narrows an infeasible program down to an irreducible infeasible subsystem.
 *
 * <p>The dual simplex method ends at a row of the tableau that ties one basic to some nonbasics. The bounds of nonbasics
 * are independent constraints, so this is the only dependence among them, and without any one the rest can be met. See
 * Gleeson and Ryan, "Identifying minimally infeasible subsystems of inequations".
 */
public final class ConflictSearch {
    /** A loose tolerance comes first, since it finds the conflicts that miss by much. */
    private static final double[] TOLERANCES = {1e-4, 1e-7, 1e-10, 1e-13};

    /** Shares of the largest multiplier below which one is taken for noise. The first that leaves a proof counts. */
    private static final double[] NOISE_LEVELS = {1e-7, 1e-10, 1e-13, 1e-16, 0};

    // The steps that a search may take, and so many more for each row.
    private static final long BASE_STEPS = 10_000;
    private static final long STEPS_PER_ROW = 50;

    /** After one conflict the next steps often show more, and the one with the fewest rows is the easiest to read. */
    private static final int CONFLICTS_COMPARED = 64;

    private final Program program;
    private final double proofTolerance;
    private final Workers workers;
    private @Nullable Subsystem smallest;
    private boolean irreducible;
    private int conflictsSeen;

    public ConflictSearch(Program program, double proofTolerance, Workers workers) {
        this.program = program;
        this.proofTolerance = proofTolerance;
        this.workers = workers;
    }

    /** Searches the support of a certificate, if there is one, and failing that the whole program. */
    public void run(double @Nullable [] certificate) {
        smallest = Subsystem.crossedBounds(program);
        irreducible = smallest != null;
        if (!irreducible && certificate != null) {
            smallest = Subsystem.pricedBy(program, certificate, j -> true);
            search(smallest);
        }
        if (!irreducible) {
            search(Subsystem.whole(program));
        }
    }

    /** Returns the smallest infeasible subsystem so far, also after a run that was stopped. */
    public Optional<Subsystem> smallest() {
        return Optional.ofNullable(smallest);
    }

    public boolean isIrreducible() {
        return irreducible;
    }

    private void search(Subsystem within) {
        Program part = within.program();
        Simplex simplex = new Simplex(part, workers);
        simplex.startFrom(Basis.of(
                Collections.nCopies(part.columns(), BasisStatus.LOWER),
                Collections.nCopies(part.rows(), BasisStatus.BASIC)));
        for (double tolerance : TOLERANCES) {
            if (!irreducible) {
                simplex.run(tolerance, BASE_STEPS + STEPS_PER_ROW * part.rows(), row -> judge(within, row));
            }
        }
    }

    private FarkasRow.Finding judge(Subsystem within, FarkasRow row) {
        for (double noise : NOISE_LEVELS) {
            Subsystem found = Subsystem.pricedBy(within.program(), row.multipliers(noise), row::takesPart);
            if (found.isProvedInfeasible(proofTolerance)) {
                if (!irreducible
                        || found.rows().size() < requireNonNull(smallest).rows().size()) {
                    smallest = within.narrowedTo(found);
                }
                irreducible = true;
                return ++conflictsSeen >= CONFLICTS_COMPARED
                        ? FarkasRow.Finding.FINAL_PROOF
                        : FarkasRow.Finding.PROOF_AMONG_OTHERS;
            }
        }
        return irreducible ? FarkasRow.Finding.FINAL_PROOF : FarkasRow.Finding.NO_PROOF;
    }
}
