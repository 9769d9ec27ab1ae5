package dev.slackline.ipm.internal.kkt;

import dev.slackline.direct.internal.ldl.LdlAnalysis;
import dev.slackline.direct.internal.ldl.SparseLdl;
import dev.slackline.direct.internal.ordering.EliminationTree;
import dev.slackline.direct.internal.ordering.Ordering;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The supernodal factorization of a contact problem's Newton matrix: LDL', or if it is unsymmetric L D U. */
final class ContactFactor implements SystemPreconditioner {
    /** About the iterations of a solve, over which the cost of a better ordering is spread. */
    private static final int EXPECTED_FACTORIZATIONS = 30;

    private final ContactSystem system;
    private final double work;
    private final LdlAnalysis analysis;
    private final SparseLdl ldl;

    /** For each entry, the one of it and its mirror image that the ordering puts below the diagonal. */
    private final int[] entriesBelow;

    private final double[] below;
    private final double[] above;

    /** An order of elimination, with its predicted work. */
    record Plan(SparsePattern pattern, EliminationTree tree, double work) {}

    ContactFactor(ContactSystem system, Plan plan, Workers workers) {
        this.system = system;
        work = plan.work;
        analysis = new LdlAnalysis(plan.pattern, plan.tree);
        ldl = new SparseLdl(analysis, row -> system.symmetric ? 1 : 0, system.symmetric, workers);
        entriesBelow = new int[system.symmetric ? 0 : system.values.length];
        below = new double[entriesBelow.length];
        above = new double[entriesBelow.length];
        int[] position = analysis.positions();
        for (int i = 0; i < position.length && !system.symmetric; i++) {
            for (int k = plan.pattern.start(i); k < plan.pattern.end(i); k++) {
                entriesBelow[k] = position[i] > position[plan.pattern.index(k)] ? k : system.mirrors[k];
            }
        }
    }

    /** Orders the constraints, which is cheaper than ordering their rows. Returns null if the work is beyond a limit. */
    static @Nullable Plan plan(ConstraintMatrix matrix, boolean symmetric, double workLimit, Workers workers) {
        int triangles = symmetric ? 1 : 2;
        int size = matrix.entries.rows();
        double flopsPerBlock = Math.pow((double) size / matrix.blocks.rows(), 3);
        double flopLimit = workLimit / triangles * FactorPlan.FLOPS_PER_UNIT / flopsPerBlock;
        EliminationTree ofBlocks = Ordering.best(
                matrix.blocks.graph(), flopLimit, (int) (triangles * EXPECTED_FACTORIZATIONS * flopsPerBlock), workers);
        if (ofBlocks == null) {
            return null;
        }
        int[] order = IntStream.range(0, ofBlocks.size())
                .map(ofBlocks::vertex)
                .flatMap(constraint -> IntStream.range(matrix.firstRow(constraint), matrix.firstRow(constraint + 1)))
                .toArray();
        SparsePattern pattern = ConstraintMatrix.patternOf(matrix.entries);
        EliminationTree tree = new EliminationTree(pattern.graph(), order);
        return new Plan(pattern, tree, triangles * FactorPlan.workOf(tree));
    }

    @Override
    public void update() {
        if (system.symmetric) {
            ldl.factor(system.values);
            return;
        }
        for (int k = 0; k < below.length; k++) {
            below[k] = system.values[entriesBelow[k]];
            above[k] = system.values[system.mirrors[entriesBelow[k]]];
        }
        ldl.factor(below, above);
    }

    @Override
    public void apply(double[] r, double[] z) {
        ldl.solve(r, z);
    }

    @Override
    public long nonzeros() {
        return (system.symmetric ? 1L : 2L) * analysis.storedEntries();
    }

    @Override
    public double applyWork() {
        return 2.0 * analysis.storedEntries() + 10.0 * analysis.size();
    }

    @Override
    public double updateWork() {
        return work;
    }

    @Override
    public long bytes() {
        return Double.BYTES * nonzeros();
    }
}
