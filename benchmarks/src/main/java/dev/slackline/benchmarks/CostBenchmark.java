package dev.slackline.benchmarks;

import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Times the kernels whose work {@code auto} counts, in products with the same matrix. A product is taken to run at the
 * pace of one with a large, irregular matrix. Each line sets the measured cost
 * beside the counted one. The forecasts in {@code SparseCandidates} are made from the measured ones.
 */
public final class CostBenchmark {
    private static final long NANOS_PER_KERNEL = 700_000_000;
    private static final int SOLVES = 4;
    private static final int DRIFT_STRIDE = 101;
    private static final int SIDE = 48;
    private static final int NODES = 40_000;

    /** The weights span this many powers of ten, as in the middle of a run. */
    private static final double SPREAD = 4;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Workers workers;
    private final double unitNanos;

    /** From one iterate to the next a weight changes by a factor of up to e^2. */
    private final double[] drift = random.doubles(10_007, -2, 2).map(Math::exp).toArray();

    /** Those of the matrix that was made last. */
    private double[] weights = {};

    private int iterate;

    private CostBenchmark(Workers workers) {
        this.workers = workers;
        SystemMatrix irregular = randomColumns(NODES / 2, 3);
        double[] input = random.doubles(irregular.rows()).toArray();
        double[] output = new double[input.length];
        unitNanos = leastNanos(() -> irregular.apply(input, output)) / irregular.productWork();
    }

    public static void main(String[] arguments) {
        System.out.println("matrix    preconditioner         products: update (counted)   apply (counted)");
        try (Workers workers = Workers.owning(Runtime.getRuntime().availableProcessors())) {
            new CostBenchmark(workers).run();
        }
    }

    private void run() {
        SystemMatrix cube = grid(SIDE, 3);
        for (Preconditioners kind : List.of(
                Preconditioners.JACOBI,
                Preconditioners.AMG,
                Preconditioners.INCOMPLETE_CHOLESKY,
                Preconditioners.ILU0,
                Preconditioners.ILUT)) {
            report("cube", kind.id(), cube, kind.create(cube));
        }
        report("cube", "direct", cube, CompleteFactor.withoutBorder(cube));
        SystemMatrix square = grid(8 * SIDE, 2);
        report("square", "direct", square, CompleteFactor.withoutBorder(square));
        SystemMatrix network = arcsOf(grid(SIDE, 3).h());
        report("network", "approximate-cholesky", network, Preconditioners.APPROXIMATE_CHOLESKY.create(network));
        SystemMatrix control = controlOf(grid(6 * SIDE, 2).h());
        report("control", "matching", control, Preconditioners.MATCHING.create(control));
        SystemMatrix general = randomColumns(NODES / 8, 3);
        for (Preconditioners kind : List.of(Preconditioners.HEAVY_COLUMNS, Preconditioners.BASIS)) {
            report("general", kind.id(), general, kind.create(general));
        }
    }

    private void report(String name, String id, SystemMatrix matrix, SystemPreconditioner preconditioner) {
        double[] input = random.doubles(matrix.rows()).toArray();
        double[] output = new double[input.length];
        double update = leastNanos(() -> nextIterate(preconditioner)) / unitNanos;
        double apply = leastNanos(() -> preconditioner.apply(input, output)) / unitNanos;
        // A factorization's count includes the solves of an iteration.
        update += preconditioner instanceof CompleteFactor ? SOLVES * apply : 0;
        System.out.printf(
                Locale.ROOT,
                "%-9s %-22s %16.1f (%7.1f) %7.1f (%7.1f)%n",
                name,
                id,
                update / matrix.productWork(),
                preconditioner.updateWork() / matrix.productWork(),
                apply / matrix.productWork(),
                preconditioner.applyWork() / matrix.productWork());
    }

    /** An update with unchanged weights would find nothing to do, least of all that of a basis. */
    private void nextIterate(SystemPreconditioner preconditioner) {
        iterate++;
        for (int j = 0; j < weights.length; j++) {
            weights[j] *= drift[(j + iterate * DRIFT_STRIDE) % drift.length];
        }
        preconditioner.update();
    }

    /** The least of several runs, since the first are not compiled and noise only adds. */
    private static double leastNanos(Runnable kernel) {
        long least = Long.MAX_VALUE;
        long begin = System.nanoTime();
        for (int runs = 0; runs < 3 || System.nanoTime() - begin < NANOS_PER_KERNEL; runs++) {
            long start = System.nanoTime();
            kernel.run();
            least = Math.min(least, System.nanoTime() - start);
        }
        return (double) least;
    }

    private SystemMatrix grid(int side, int dimensions) {
        int size = (int) Math.pow(side, dimensions);
        TripletBuilder laplacian = CsrMatrix.builder(size, size);
        for (int i = 0; i < size; i++) {
            laplacian.add(i, i, 2.0 * dimensions);
            for (int stride = 1; stride < size; stride *= side) {
                if (i / stride % side > 0) {
                    laplacian.add(i, i - stride, -1);
                    laplacian.add(i - stride, i, -1);
                }
            }
        }
        weights = new double[0];
        return SystemMatrix.shifted(laplacian.build(), new double[size], workers);
    }

    /** Eight columns for each row, with entries of alternating sign in random rows. */
    private SystemMatrix randomColumns(int rows, int entries) {
        TripletBuilder builder = CsrMatrix.builder(rows, 8 * rows);
        for (int j = 0; j < 8 * rows; j++) {
            int[] places = random.ints(0, rows).distinct().limit(entries).toArray();
            for (int k = 0; k < entries; k++) {
                builder.add(places[k], j, k % 2 == 0 ? 1 : -1);
            }
        }
        return weighted(builder.build());
    }

    /** A network with an arc each way between neighbours. On a random one Jacobi is enough. */
    private SystemMatrix arcsOf(CsrMatrix laplacian) {
        TripletBuilder builder = CsrMatrix.builder(laplacian.rows(), laplacian.nonzeros() - laplacian.rows());
        int arc = 0;
        for (int i = 0; i < laplacian.rows(); i++) {
            for (int k = laplacian.rowStart(i); k < laplacian.rowEnd(i); k++) {
                if (laplacian.column(k) != i) {
                    builder.add(i, arc, 1);
                    builder.add(laplacian.column(k), arc++, -1);
                }
            }
        }
        return weighted(builder.build());
    }

    /** The state equations K y - u = 0. */
    private SystemMatrix controlOf(CsrMatrix stiffness) {
        int n = stiffness.rows();
        TripletBuilder builder = CsrMatrix.builder(n, 2 * n);
        for (int i = 0; i < n; i++) {
            for (int k = stiffness.rowStart(i); k < stiffness.rowEnd(i); k++) {
                builder.add(i, stiffness.column(k), stiffness.value(k));
            }
            builder.add(i, n + i, -1);
        }
        return weighted(builder.build());
    }

    private SystemMatrix weighted(CsrMatrix a) {
        weights = random.doubles(a.columns(), 0, SPREAD)
                .map(power -> Math.pow(10, power))
                .toArray();
        return SystemMatrix.normal(
                a, a.transpose(), weights, random.doubles(a.rows(), 1e-7, 1e-6).toArray(), workers);
    }
}
