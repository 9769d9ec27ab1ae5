package dev.slackline.preconditioners.internal.lowrank;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.SchurMatrix;
import dev.slackline.sparse.internal.Loops;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The scaling matrix of a Schur matrix, with each block split at the widest gap in its spectrum: G = G0 + UU'.
 *
 * <p>The Schur matrix of G then has three parts. The <em>core</em> comes from UU' on both sides, the <em>cross</em>
 * from UU' on one side, and the rest from G0. A block whose rank is low has a column for each element of U, which
 * covers core and cross. Otherwise it has one for each pair of U's columns, which covers the core.
 */
final class SpectralSplit {
    // The most columns in all. They are also fewer than the constraints, unless they are few anyway.
    private static final int MOST_COLUMNS = 5000;
    private static final int FEW_COLUMNS = 600;

    /** The columns of a core are dense, and hold no more than this many numbers. */
    private static final double MOST_CORE_ENTRIES = 3e7;

    /** A gap is worth a split if the eigenvalues on its two sides differ by this factor. */
    private static final double LEAST_GAP = 1.5;

    /** G and G0. */
    final double[] whole;

    final double[] remainder;
    final List<Part> parts = new ArrayList<>();
    private final SchurMatrix matrix;
    private final BlockAlgebra algebra;
    private final double[] vectors;

    /** One block's share of the columns. */
    record Part(Block block, int rank, boolean coversCross, int firstColumn) {
        int columns() {
            return coversCross ? rank * block.order() : rank * (rank + 1) / 2;
        }
    }

    SpectralSplit(SchurMatrix matrix) {
        this.matrix = matrix;
        algebra = new BlockAlgebra(matrix.layout);
        whole = new double[matrix.layout.length()];
        remainder = new double[whole.length];
        vectors = new double[whole.length];
    }

    void update() {
        // Near the central path L is a multiple of R, so their balanced mean stands for both.
        double balance = Math.sqrt(algebra.trace(matrix.right) / algebra.trace(matrix.left));
        Arrays.setAll(whole, k -> (balance * matrix.left[k] + matrix.right[k] / balance) / 2);
        Vectors.copy(whole, vectors);
        Vectors.copy(whole, remainder);
        double[] spectrum = algebra.diagonalise(vectors);
        int most = Math.max(FEW_COLUMNS, Math.min(MOST_COLUMNS, matrix.rows()));
        parts.clear();
        for (Block block : matrix.layout.blocks()) {
            int room = most - columns();
            double coreRoom = Math.min(room, MOST_CORE_ENTRIES / matrix.rows() - columns());
            int highestCore = (int) (Math.sqrt(2 * Math.max(0, coreRoom) + 0.25) - 0.5);
            int rank = block.diagonal() ? 0 : rank(block, spectrum, Math.max(highestCore, room / block.order()));
            parts.add(new Part(block, rank, rank <= room / block.order(), columns()));
            split(block, spectrum, rank);
        }
    }

    int columns() {
        if (parts.isEmpty()) {
            return 0;
        }
        Part last = parts.get(parts.size() - 1);
        return last.firstColumn + last.columns();
    }

    /** Returns about how many entries each constraint has in the columns. */
    double entriesPerConstraint() {
        double perEntry = (double) matrix.constraints.nonzeros() / matrix.rows() / parts.size();
        return parts.stream()
                .mapToDouble(part -> part.coversCross ? Math.min(part.columns(), part.rank * perEntry) : part.columns())
                .sum();
    }

    /** Returns an element of a block's U. */
    double element(Block block, int row, int column) {
        return vectors[block.position(row, block.order() - 1 - column)];
    }

    private static int rank(Block block, double[] spectrum, int highest) {
        int end = block.firstRow() + block.order();
        int rank = 0;
        double widest = LEAST_GAP;
        for (int r = 1; r <= Math.min(highest, block.order() - 1); r++) {
            double gap = spectrum[end - r] / spectrum[end - r - 1];
            if (gap > widest) {
                widest = gap;
                rank = r;
            }
        }
        return rank;
    }

    /** Lowers the largest eigenvalues to the next one, and scales their vectors into U. */
    private void split(Block block, double[] spectrum, int rank) {
        int n = block.order();
        for (int k = n - rank; k < n; k++) {
            double excess = spectrum[block.firstRow() + k] - spectrum[block.firstRow() + n - rank - 1];
            int u = block.position(0, k);
            for (int i = 0; i < n; i++) {
                vectors[u + i] *= Math.sqrt(excess);
            }
            for (int j = 0; j < n; j++) {
                Loops.FASTEST.addScaled(-vectors[u + j], vectors, u, remainder, block.position(0, j), n);
            }
        }
    }
}
