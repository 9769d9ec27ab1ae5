package dev.slackline.problems.internal;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import java.util.Arrays;
import java.util.OptionalInt;

/** The entries of an SDP's matrices in the order given. Each stands for itself and for its mirror image. */
public final class SdpEntries {
    private final BlockLayout layout;
    private final int matrixCount;
    private final IntList matrices = new IntList();
    private final IntList positions = new IntList();
    private final DoubleList values = new DoubleList();

    public SdpEntries(BlockLayout layout, int matrixCount) {
        this.layout = layout;
        this.matrixCount = matrixCount;
    }

    /** Adds an entry. Its block, row and column are counted from {@code base}, and its matrix from 0. */
    public void add(long matrix, long block, long row, long column, double value, int base) {
        requireIndex("matrix", matrix, 0, matrixCount);
        requireIndex("block", block, base, layout.blocks().size());
        Block place = layout.blocks().get((int) block - base);
        requireIndex("row", row, base, place.order());
        requireIndex("column", column, base, place.order());
        if (place.diagonal() && row != column) {
            throw new IllegalArgumentException(
                    "block " + block + " is diagonal, so it has no entry (" + row + ", " + column + ")");
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("entry (" + row + ", " + column + ") of F" + matrix + " is " + value);
        }
        matrices.add((int) matrix);
        positions.add(place.position((int) Math.min(row, column) - base, (int) Math.max(row, column) - base));
        values.add(value);
    }

    /** Returns the number of the first entry that takes the place of an earlier one, if there is such. */
    public OptionalInt firstRepeat() {
        Buckets byMatrix = Buckets.of(matrices.toArray(), matrixCount);
        int first = Integer.MAX_VALUE;
        for (int matrix = 0; matrix < matrixCount; matrix++) {
            long[] keys = sortedKeys(byMatrix, matrix);
            for (int k = 1; k < keys.length; k++) {
                first = position(keys[k]) == position(keys[k - 1]) ? Math.min(first, (int) keys[k]) : first;
            }
        }
        return first < Integer.MAX_VALUE ? OptionalInt.of(first) : OptionalInt.empty();
    }

    /** Names an entry for a message. */
    public String describe(int entry, int base) {
        int position = positions.get(entry);
        Block block = layout.blockAt(position);
        return "entry (" + (block.row(position) + base) + ", " + (block.column(position) + base) + ") of block "
                + (layout.blockNumberAt(position) + base) + " of F" + matrices.get(entry);
    }

    /** Returns a row for each matrix, with the nonzeros of both its triangles. */
    public CsrMatrix toRows() {
        Buckets byMatrix = Buckets.of(matrices.toArray(), matrixCount);
        RowBuilder rows = new RowBuilder(layout.length(), 2 * values.size());
        for (int matrix = 0; matrix < matrixCount; matrix++) {
            for (long key : sortedKeys(byMatrix, matrix)) {
                if (values.get((int) key) != 0) {
                    rows.add(position(key), values.get((int) key));
                }
            }
            rows.endRow();
        }
        return rows.build();
    }

    /** A key has a position in its high half and the number of an entry in its low half. */
    private long[] sortedKeys(Buckets byMatrix, int matrix) {
        long[] keys = new long[2 * (byMatrix.end(matrix) - byMatrix.start(matrix))];
        int count = 0;
        for (int k = byMatrix.start(matrix); k < byMatrix.end(matrix); k++) {
            int entry = byMatrix.item(k);
            int position = positions.get(entry);
            Block block = layout.blockAt(position);
            int mirror = block.position(block.column(position), block.row(position));
            keys[count++] = (long) position << Integer.SIZE | entry;
            if (mirror != position) {
                keys[count++] = (long) mirror << Integer.SIZE | entry;
            }
        }
        Arrays.sort(keys, 0, count);
        return Arrays.copyOf(keys, count);
    }

    private static int position(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    private static void requireIndex(String what, long index, int first, int count) {
        if (index < first || index - first >= count) {
            throw new IllegalArgumentException(
                    "the " + what + " '" + index + "' is not from " + first + " to " + (first + count - 1));
        }
    }
}
