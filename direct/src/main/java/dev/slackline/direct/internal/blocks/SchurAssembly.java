package dev.slackline.direct.internal.blocks;

import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes entries of the Schur matrix. Column i needs L Ai R, but only where Ai and the constraints after it have
 * entries. So the constraints are ordered from dense to sparse, after Fujisawa, Kojima and Nakata.
 */
public final class SchurAssembly {
    /** A dense product of few terms costs about this much for each entry of its result, beside its flops. */
    private static final double WORK_PER_DENSE_ENTRY = 0.5;

    /** An assembly of less work is not shared among threads. */
    private static final double LEAST_SHARED_WORK = 2e5;

    /** The constraints, densest first. */
    public final int[] order;

    private final Workers workers;
    private final int largestOrder;
    private final int mostTerms;

    /** For each place in the order, the constraint's blocks. */
    private final List<List<Piece>> pieces = new ArrayList<>();

    private final List<Workspace> workspaces = new ArrayList<>();
    private final double work;

    /** One constraint's entries in one block. A diagonal block has no use for products. */
    private record Piece(
            BlockEntries entries,
            int from,
            int to,
            @Nullable OuterProducts products) {
        int terms() {
            return products == null ? 0 : products.count();
        }

        /** Tells whether forming all of L A R is cheaper than finding so many of its entries. */
        boolean isDenseFor(int wanted) {
            return denseWork(wanted) < (double) terms() * wanted;
        }

        double denseWork(int wanted) {
            return entries.block.length() * (WORK_PER_DENSE_ENTRY + 2 * terms() / FactorPlan.FLOPS_PER_UNIT) + wanted;
        }

        double work() {
            int wanted = entries.size() - from;
            return products == null
                    ? (double) (to - from) * wanted / entries.block.order()
                    : Math.min(denseWork(wanted), (double) terms() * wanted);
        }
    }

    SchurAssembly(BlockLayout layout, CsrMatrix constraints, Workers workers) {
        this.workers = workers;
        order = IntStream.range(0, constraints.rows())
                .boxed()
                .sorted(Comparator.comparingInt(i -> -constraints.rowLength(i)))
                .mapToInt(Integer::intValue)
                .toArray();
        IntList entries = new IntList();
        IntList owners = new IntList();
        IntList blocks = new IntList();
        for (int place = 0; place < order.length; place++) {
            pieces.add(new ArrayList<>());
            for (int k = constraints.rowStart(order[place]); k < constraints.rowEnd(order[place]); k++) {
                entries.add(k);
                owners.add(place);
                blocks.add(layout.blockNumberAt(constraints.column(k)));
            }
        }
        Buckets byBlock = Buckets.of(blocks.toArray(), layout.blocks().size());
        for (int b = 0; b < layout.blocks().size(); b++) {
            int[] own = IntStream.range(byBlock.start(b), byBlock.end(b))
                    .map(byBlock::item)
                    .toArray();
            cutIntoPieces(
                    layout.blocks().get(b),
                    constraints,
                    Arrays.stream(own).map(entries::get).toArray(),
                    Arrays.stream(own).map(owners::get).toArray());
        }
        List<Piece> all = pieces.stream().flatMap(List::stream).toList();
        largestOrder = all.stream()
                .mapToInt(piece -> piece.products == null ? 0 : piece.entries.block.order())
                .max()
                .orElse(0);
        mostTerms = all.stream().mapToInt(Piece::terms).max().orElse(0);
        work = all.stream().mapToDouble(Piece::work).sum();
    }

    /** Returns the work of a whole assembly. */
    public double work() {
        return work;
    }

    /** Writes the lower triangle, with rows and columns in the assembly's order. */
    public void assemble(double[] left, double[] right, double[] matrix) {
        int m = order.length;
        forEachPlace((workspace, place) -> {
            Arrays.fill(matrix, place * (m + 1), (place + 1) * m, 0);
            for (Piece piece : pieces.get(place)) {
                workspace.add(piece, piece.entries.size(), left, right, matrix, place * m);
            }
        });
    }

    /** Returns the diagonal, in the constraints' own order. */
    double[] diagonal(double[] left, double[] right) {
        double[] ordered = new double[order.length];
        forEachPlace((workspace, place) -> {
            for (Piece piece : pieces.get(place)) {
                workspace.add(piece, piece.to, left, right, ordered, 0);
            }
        });
        double[] diagonal = new double[order.length];
        for (int place = 0; place < order.length; place++) {
            diagonal[order[place]] = ordered[place];
        }
        return diagonal;
    }

    private void cutIntoPieces(Block block, CsrMatrix constraints, int[] numbers, int[] owners) {
        BlockEntries entries = new BlockEntries(block, constraints, numbers, owners);
        for (int from = 0, to = 1; from < numbers.length; to++) {
            if (to == numbers.length || owners[to] != owners[from]) {
                workers.checkStop();
                OuterProducts products = block.diagonal()
                        ? null
                        : OuterProducts.of(block, constraints, numbers[from], numbers[to - 1] + 1);
                pieces.get(owners[from]).add(new Piece(entries, from, to, products));
                from = to;
            }
        }
    }

    /** Each place writes to a column of its own, so the threads share nothing. */
    private void forEachPlace(ObjIntConsumer<Workspace> task) {
        int threads = work < LEAST_SHARED_WORK ? 1 : workers.threads();
        while (workspaces.size() < threads) {
            workspaces.add(new Workspace(largestOrder, mostTerms));
        }
        AtomicInteger next = new AtomicInteger();
        workers.runTasks(threads, thread -> {
            for (int place = next.getAndIncrement(); place < order.length; place = next.getAndIncrement()) {
                workers.checkStop();
                task.accept(workspaces.get(thread), place);
            }
        });
    }

    /** One thread's arrays, and what it does with a piece. */
    private static final class Workspace {
        /** The vectors Lu and Rv of each term. */
        private final double[] lefts;

        private final double[] rights;
        private double[] whole = {};

        Workspace(int order, int terms) {
            lefts = new double[order * terms];
            rights = new double[order * terms];
        }

        /** Adds a piece's share to the column that begins at {@code start}, for its block's entries up to {@code end}. */
        void add(Piece piece, int end, double[] left, double[] right, double[] matrix, int start) {
            BlockEntries entries = piece.entries;
            if (piece.products == null) {
                addDiagonal(piece, end, left, right, matrix, start);
                return;
            }
            combine(entries.block, left, piece.products.us(), lefts);
            combine(entries.block, right, piece.products.vs(), rights);
            if (piece.isDenseFor(end - piece.from)) {
                addFromWhole(entries, piece.from, end, piece.terms(), matrix, start);
            } else {
                addByTerms(entries, piece.from, end, piece.terms(), matrix, start);
            }
        }

        private static void combine(Block block, double[] matrix, CsrMatrix vectors, double[] images) {
            int n = block.order();
            Arrays.fill(images, 0, n * vectors.rows(), 0);
            for (int t = 0; t < vectors.rows(); t++) {
                for (int k = vectors.rowStart(t); k < vectors.rowEnd(t); k++) {
                    int column = block.position(0, vectors.column(k));
                    double factor = vectors.value(k);
                    // A plain loop: the Vector API is very slow until it is compiled, and this runs from the start.
                    for (int i = 0; i < n; i++) {
                        images[t * n + i] += factor * matrix[column + i];
                    }
                }
            }
        }

        private void addFromWhole(BlockEntries entries, int from, int end, int terms, double[] matrix, int start) {
            int n = entries.block.order();
            if (whole.length < n * n) {
                whole = new double[n * n];
            }
            DenseMatrices.multiplyThin(n, terms, lefts, rights, 0, whole);
            for (int e = from; e < end; ) {
                int owner = entries.owners[e];
                double sum = 0;
                for (; e < end && entries.owners[e] == owner; e++) {
                    sum += entries.values[e] * whole[entries.columns[e] * n + entries.rows[e]];
                }
                matrix[start + owner] += sum;
            }
        }

        private void addByTerms(BlockEntries entries, int from, int end, int terms, double[] matrix, int start) {
            int n = entries.block.order();
            for (int first = 0; first < terms * n; first += n) {
                for (int e = from; e < end; e++) {
                    matrix[start + entries.owners[e]] +=
                            entries.values[e] * lefts[first + entries.rows[e]] * rights[first + entries.columns[e]];
                }
            }
        }

        private static void addDiagonal(
                Piece piece, int end, double[] left, double[] right, double[] matrix, int start) {
            BlockEntries entries = piece.entries;
            for (int own = piece.from; own < piece.to; own++) {
                int row = entries.rows[own];
                int position = entries.block.position(row, row);
                double weight = entries.values[own] * left[position] * right[position];
                for (int k = entries.byRow.start(row); k < entries.byRow.end(row); k++) {
                    int e = entries.byRow.item(k);
                    if (e >= own && e < end) {
                        matrix[start + entries.owners[e]] += weight * entries.values[e];
                    }
                }
            }
        }
    }
}
