package dev.slackline.preconditioners.internal.network;

import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.SparseColumns;
import java.util.stream.IntStream;

/**
 * The randomised elimination of Kyng and Sachdeva, "Approximate Gaussian elimination for Laplacians".
 *
 * <p>It reads the system matrix as a weighted graph with a ground: the arcs of A, and the negative entries of H. What
 * does not fit that picture keeps only its diagonal, so the preconditioner is valid for any symmetric matrix but strong
 * only for networks and M-matrices.
 */
public final class ApproximateCholesky implements SystemPreconditioner {
    private final SystemMatrix matrix;
    private final NetworkStructure network;
    private final Edges edges;
    private final NegligibleEdges negligible;
    private final RandomElimination elimination;
    private final double[] ground;
    private final double[] permuted;
    private final int[] arcColumns;
    private final int[] otherColumns;

    public ApproximateCholesky(SystemMatrix matrix) {
        this.matrix = matrix;
        int n = matrix.rows();
        network = new NetworkStructure(matrix.a(), matrix.aTransposed());
        arcColumns =
                IntStream.range(0, matrix.a().columns()).filter(network::isArc).toArray();
        otherColumns = IntStream.range(0, matrix.a().columns())
                .filter(j -> !network.isArc(j))
                .toArray();
        int capacity = arcColumns.length + matrix.h().nonzeros() / 2 + 1;
        edges = new Edges(capacity);
        negligible = new NegligibleEdges(n, capacity);
        elimination = new RandomElimination(n, capacity, matrix.workers());
        ground = new double[n];
        permuted = new double[n];
    }

    @Override
    public void update() {
        edges.size = 0;
        for (int i = 0; i < ground.length; i++) {
            ground[i] = matrix.shift(i) * network.rowFactor(i) * network.rowFactor(i);
        }
        addColumns();
        addCouplings();
        negligible.dropFrom(edges);
        elimination.run(edges, ground);
    }

    @Override
    public void apply(double[] r, double[] z) {
        int[] order = elimination.order;
        SparseColumns factor = elimination.factor;
        for (int step = 0; step < order.length; step++) {
            permuted[step] = network.rowFactor(order[step]) * r[order[step]];
        }
        for (int step = 0; step < order.length; step++) {
            factor.addTo(step, permuted[step], permuted);
        }
        for (int step = order.length - 1; step >= 0; step--) {
            permuted[step] = permuted[step] * elimination.reciprocalPivots[step] + factor.dot(step, permuted);
            z[order[step]] = network.rowFactor(order[step]) * permuted[step];
        }
    }

    @Override
    public long nonzeros() {
        return (long) elimination.factor.entries() + ground.length;
    }

    @Override
    public double applyWork() {
        return 4.0 * elimination.factor.entries() + 10.0 * ground.length;
    }

    @Override
    public double updateWork() {
        return 10 * matrix.productWork() + 100.0 * elimination.factor.entries();
    }

    private void addColumns() {
        CsrMatrix columns = matrix.aTransposed();
        for (int j : arcColumns) {
            int first = columns.rowStart(j);
            double entry = network.scaledEntry(first);
            edges.add(columns.column(first), columns.column(first + 1), matrix.weight(j) * entry * entry);
        }
        for (int j : otherColumns) {
            for (int k = columns.rowStart(j); k < columns.rowEnd(j); k++) {
                ground[columns.column(k)] += matrix.weight(j) * network.scaledEntry(k) * network.scaledEntry(k);
            }
        }
    }

    private void addCouplings() {
        CsrMatrix h = matrix.h();
        for (int i = 0; i < h.rows(); i++) {
            double excess = 0;
            for (int k = h.rowStart(i); k < h.rowEnd(i); k++) {
                if (h.column(k) == i || h.value(k) < 0) {
                    excess += h.value(k);
                }
                if (h.column(k) < i && edges.size < edges.weights.length) {
                    edges.add(i, h.column(k), -h.value(k));
                }
            }
            ground[i] += Math.max(0, excess);
        }
    }
}
