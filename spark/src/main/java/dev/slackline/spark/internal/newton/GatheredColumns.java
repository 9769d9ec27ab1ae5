package dev.slackline.spark.internal.newton;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.preconditioners.internal.SystemMatrices;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.shard.Census;
import dev.slackline.spark.internal.shard.HeavyPart;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The heaviest columns of A W A' and the diagonal of the rest, factored on the driver. One job counts the columns by
 * heaviness, and a second gathers them. A Krylov step is a job too, so it pays to keep more than one machine would.
 */
final class GatheredColumns implements SystemPreconditioner {
    /** All columns would make it a direct solve. */
    private static final double LARGEST_SHARE_OF_COLUMNS = 0.9;

    private static final double GROWTH = 1.5;

    // A factorization may always cost this many products, and otherwise a share of the Krylov work.
    private static final double DEAREST_FREE_FACTOR = 30;
    private static final double FACTOR_TO_KRYLOV = 2;

    /** So many products are never reason enough to strengthen. */
    private static final double FREE_PRODUCTS = 40;

    /** Ordering and analysing costs about this much for each entry of the kept columns. */
    private static final double ANALYSIS_WORK = 150;

    private final DistributedEquations equations;
    private final Workers workers;
    private final double product;
    private final double mostWanted;
    private double wanted;
    private int lightestClass;
    private double[] histogram = new double[HeavyPart.CLASSES];
    private double krylovWork;
    private double updateWork;
    private @Nullable CompleteFactor factor;

    /** Without leave to keep any column, it is the Jacobi preconditioner. */
    GatheredColumns(DistributedEquations equations, boolean mayKeep, Workers workers) {
        this.equations = equations;
        this.workers = workers;
        product = equations.work.product();
        Census census = equations.work.census();
        double meanLength = (double) census.entries() / (double) Math.max(1, census.columns());
        double room = equations.work.mostEntries() / (2 + meanLength);
        mostWanted = mayKeep ? Math.min(LARGEST_SHARE_OF_COLUMNS * (double) census.spanning(), room) : 0;
        wanted = Math.min(mostWanted, equations.slices.rows());
    }

    @Override
    public void observe(double work) {
        krylovWork = work;
        if (work > FACTOR_TO_KRYLOV * updateWork) {
            wanted = Math.min(mostWanted, GROWTH * wanted + 1);
        }
    }

    @Override
    public void update() {
        updateWork = 0;
        if (mostWanted > 0) {
            histogram = equations.slices.ask(HeavyPart::histogram, Merge::sum);
            updateWork = product;
        }
        while (!tryToKeep(classFor(wanted))) {
            wanted /= GROWTH;
        }
    }

    @Override
    public double patience() {
        return wanted == mostWanted ? Double.POSITIVE_INFINITY : Math.max(3 * updateWork, FREE_PRODUCTS * product);
    }

    @Override
    public boolean strengthen() {
        krylovWork += patience();
        double more = wanted;
        while (more < mostWanted && classFor(more) >= lightestClass) {
            more = Math.min(mostWanted, GROWTH * more + 1);
        }
        boolean stronger = classFor(more) < lightestClass && tryToKeep(classFor(more));
        wanted = stronger ? more : wanted;
        return stronger;
    }

    @Override
    public void apply(double[] r, double[] z) {
        Objects.requireNonNull(factor).apply(r, z);
    }

    @Override
    public long nonzeros() {
        return factor == null ? 0 : factor.nonzeros();
    }

    @Override
    public double applyWork() {
        return factor == null ? 0 : factor.applyWork();
    }

    @Override
    public double updateWork() {
        return updateWork;
    }

    /** Returns the lightest class that has columns, and from which up there are no more than so many. */
    private int classFor(double count) {
        int lightest = HeavyPart.CLASSES;
        double kept = 0;
        for (int next = HeavyPart.CLASSES - 1; next >= 0 && kept + histogram[next] <= count; next--) {
            kept += histogram[next];
            lightest = histogram[next] > 0 ? next : lightest;
        }
        return lightest;
    }

    /** Returns false, leaving the factor as it was, if these columns would fill in too much. */
    private boolean tryToKeep(int lightest) {
        HeavyPart part = equations.slices.ask(slice -> new HeavyPart(slice, lightest), HeavyPart::merge);
        CsrMatrix kept = part.kept();
        double[] diagonal = Vectors.of(part.diagonal.length, i -> part.diagonal[i] + equations.delta());
        SystemMatrix matrix =
                SystemMatrix.normal(kept.transpose(), kept, Vectors.filled(kept.rows(), 1), diagonal, workers);
        updateWork += product + ANALYSIS_WORK * kept.nonzeros();

        double limit = Math.max(krylovWork / FACTOR_TO_KRYLOV, DEAREST_FREE_FACTOR * product);
        FactorPlan plan = SystemMatrices.plan(matrix, kept.rows() == 0 ? Double.POSITIVE_INFINITY : limit, 0);
        if (plan == null || !WorkModel.fitsDriver(plan)) {
            return false;
        }
        factor = null; // Lets go of the old factor's memory first.
        factor = new CompleteFactor(plan);
        factor.update();
        lightestClass = lightest;
        updateWork += plan.work();
        return true;
    }
}
