package dev.slackline.preconditioners.internal.multigrid;

import dev.slackline.direct.internal.plan.Assembly;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.direct.internal.plan.MatrixTerms;
import dev.slackline.plugins.Arguments;
import dev.slackline.preconditioners.internal.Identity;
import dev.slackline.preconditioners.internal.Ssor;
import dev.slackline.preconditioners.internal.SystemMatrices;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.internal.factor.CompleteLu;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A V-cycle of smoothed-aggregation multigrid (Vanek, Mandel and Brezina).
 *
 * <p>The hierarchy is built for the matrix without its shifts, and so lasts for as long as H does. An update only
 * passes the shifts down, which costs less than one cycle. Where the matrix has weighted columns, they change the
 * couplings too, and each update builds the hierarchy again.
 */
public final class Multigrid implements SystemPreconditioner {
    // A factorization of this order costs less than another level.
    private static final int COARSEST = 200;

    /** Coarsening that leaves more than this share of the unknowns has stalled. */
    private static final double LEAST_SHRINKAGE = 0.7;

    /** Negative couplings must balance this share of the diagonal for there to be smooth errors to remove. */
    private static final double ELLIPTIC_SHARE = 0.8;

    /** A vector problem's coarse level is factored as soon as that costs no more than so many products on the finest. */
    private static final double COARSE_FACTOR_PRODUCTS = 25;

    /** Building a level costs about this much for each of its entries. */
    private static final double BUILD_WORK = 60;

    // A hierarchy outlasts a change of H that moves no more than this share of the diagonal by more than this factor.
    private static final double DRIFTED_SHARE = 1e-3;
    private static final double DRIFT = 1.5;

    /** A new one would save only a part of the steps, so a solve may first cost so many times what building it does. */
    private static final double PATIENCE = 3;

    private final SystemMatrix matrix;
    private final @Nullable Multigrid original;
    private final List<Level> levels = new ArrayList<>();
    private @Nullable Assembly assembly;
    private @Nullable CsrMatrix builtFor;
    private SystemPreconditioner coarseSolver = new Identity();
    private double[] coarseShifts = {};
    private double cycleWork;
    private double updateWork;
    private double coarseFactorWork;
    private double buildWork;
    private boolean mayLag;

    public Multigrid(SystemMatrix matrix) {
        this(matrix, null);
    }

    private Multigrid(SystemMatrix matrix, @Nullable Multigrid original) {
        this.matrix = matrix;
        this.original = original;
    }

    /** Returns the cycle for the transposed matrix that is the transpose of this one. It must be updated after it. */
    public Multigrid transposed(SystemMatrix transpose) {
        return new Multigrid(transpose, this);
    }

    /** Tells whether the rows nearly sum to zero, with couplings that are mostly negative within each component. */
    public static boolean suits(CsrMatrix h) {
        int[] components = Components.of(h);
        double diagonal = 0;
        double negative = 0;
        double positive = 0;
        for (int i = 0; i < h.rows(); i++) {
            for (int k = h.rowStart(i); k < h.rowEnd(i); k++) {
                double value = components[h.column(k)] == components[i] ? h.value(k) : 0;
                diagonal += h.column(k) == i ? value : 0;
                negative -= h.column(k) != i && value < 0 ? value : 0;
                positive += h.column(k) != i && value > 0 ? value : 0;
            }
        }
        double net = negative - positive;
        return net > ELLIPTIC_SHARE * diagonal && ELLIPTIC_SHARE * net < diagonal && positive < negative / 3;
    }

    /** Lets the hierarchy of one H serve the next, while they are alike and the solves stay short. */
    public void keepWhileHDrifts() {
        mayLag = true;
    }

    @Override
    public void update() {
        refresh(matrix.a().nonzeros() > 0 || (lags() && !(mayLag && isAlike())));
    }

    @Override
    public double patience() {
        return lags() ? PATIENCE * buildWork : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean strengthen() {
        boolean lagged = lags();
        if (lagged) {
            refresh(true);
        }
        return lagged;
    }

    @SuppressWarnings("ReferenceEquality") // A new H is a new object, and comparing values would cost a pass.
    private boolean lags() {
        return builtFor != matrix.h();
    }

    private boolean isAlike() {
        if (builtFor == null || levels.isEmpty()) {
            return false;
        }
        CsrMatrix now = matrix.h();
        Level finest = levels.get(0);
        double drifted = matrix.workers().sum(now.rows(), Workers.VECTOR_GRAIN, (from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                double ratio = now.get(i, i) / finest.diagonal[i];
                count += ratio < DRIFT && ratio > 1 / DRIFT ? 0 : 1;
            }
            return count;
        });
        return drifted <= DRIFTED_SHARE * now.rows();
    }

    private void refresh(boolean rebuilds) {
        boolean weighted = matrix.a().nonzeros() > 0;
        updateWork = cycleWork;
        if (rebuilds) {
            builtFor = null;
            build(weighted ? assembled() : matrix.h());
            builtFor = matrix.h();
            buildWork = updateWork;
        }
        double[] shifts = levels.isEmpty() ? coarseShifts : levels.get(0).shifts;
        for (int i = 0; i < shifts.length; i++) {
            shifts[i] = weighted ? 0 : matrix.shift(i);
        }
        for (int l = 0; l < levels.size(); l++) {
            levels.get(l).refresh(l + 1 < levels.size() ? levels.get(l + 1).shifts : coarseShifts);
        }
        coarseSolver.update();
        updateWork += coarseFactorWork;
    }

    @Override
    public void apply(double[] r, double[] z) {
        cycle(0, r, z);
    }

    @Override
    public long nonzeros() {
        return levels.stream().mapToLong(Level::nonzeros).sum() + coarseSolver.nonzeros();
    }

    @Override
    public double applyWork() {
        return cycleWork;
    }

    @Override
    public double updateWork() {
        return updateWork;
    }

    private void cycle(int depth, double[] b, double[] x) {
        if (depth == levels.size()) {
            coarseSolver.apply(b, x);
            return;
        }
        Level level = levels.get(depth);
        level.descend(b, x);
        cycle(depth + 1, level.coarseRightHandSide, level.coarseSolution);
        level.ascend(b, x);
    }

    /**
     * Each level holds the translations exactly but the rotations only roughly, so the bending of a slender body gets
     * stiffer with every level. Such a body is also the one whose coarse factor is cheap early.
     */
    private boolean factorIfCheap(CsrMatrix coarse, double finestProduct) {
        coarseShifts = new double[coarse.rows()];
        MatrixTerms terms = SystemMatrices.terms(SystemMatrix.shifted(coarse, coarseShifts, matrix.workers()));
        FactorPlan plan = FactorPlan.cheapest(
                terms, CsrMatrix.zero(0, 0), coarse.nonzeros(), COARSE_FACTOR_PRODUCTS * finestProduct, 0);
        if (plan == null) {
            return false;
        }
        coarseSolver = new CompleteFactor(plan);
        cycleWork += coarseSolver.applyWork();
        coarseFactorWork = plan.work();
        return true;
    }

    private CsrMatrix assembled() {
        if (assembly == null) {
            assembly = new Assembly(SystemMatrices.terms(matrix), Assembly.Part.FULL);
        }
        assembly.refresh();
        return assembly.toMatrix();
    }

    private void build(CsrMatrix finest) {
        Workers workers = matrix.workers();
        levels.clear();
        cycleWork = 0;
        coarseFactorWork = 0;
        CsrMatrix current = finest;
        int[] components = Components.of(finest);
        int nodeSize = Components.coupledNodeSize(finest, components);
        boolean isVector = Arrays.stream(components).anyMatch(component -> component > 0);
        while (original == null ? current.rows() > COARSEST : levels.size() < original.levels.size()) {
            workers.checkStop();
            Level level;
            if (original == null) {
                Aggregation aggregation = new Aggregation(current, components, levels.size(), workers);
                components = aggregation.coarseComponents();
                if (components.length > LEAST_SHRINKAGE * current.rows()) {
                    break;
                }
                level = new Level(current, aggregation.prolongation(), levels.isEmpty() ? nodeSize : 1, workers);
            } else {
                level = original.levels.get(levels.size()).forTranspose(current);
            }
            levels.add(level);
            cycleWork += 3.0 * current.nonzeros() + level.transferWork() + 8.0 * current.rows();
            updateWork += BUILD_WORK * current.nonzeros();
            current = level.coarseMatrix();
            if (isVector && matrix.isSymmetric() && factorIfCheap(current, finest.nonzeros())) {
                return;
            }
        }
        coarseShifts = new double[current.rows()];
        SystemMatrix coarse = SystemMatrix.shifted(current, coarseShifts, workers);
        if (levels.isEmpty() || current.rows() > COARSEST) {
            // With no hierarchy, an exact solve here would be a complete factorization under another name.
            coarseSolver = new Ssor(coarse, Arguments.defaults());
        } else if (matrix.isSymmetric()) {
            coarseSolver = CompleteFactor.withoutBorder(coarse);
        } else {
            coarseSolver = new CompleteLu(coarse);
        }
    }
}
