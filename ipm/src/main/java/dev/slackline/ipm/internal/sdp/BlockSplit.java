package dev.slackline.ipm.internal.sdp;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.DisjointSets;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Splits each dense block into the parts that no matrix couples. Parts of order 1 join the diagonal blocks in a single
 * one. Y may be taken as 0 between the parts, so nothing is lost.
 */
final class BlockSplit {
    final BlockLayout layout;
    private final BlockLayout original;

    /** For each row of the original, the number of its new block and its row there. */
    private final int[] newBlocks;

    private final int[] newRows;

    BlockSplit(Sdp sdp, boolean splitting) {
        original = new BlockLayout(sdp.blockSizes());
        int[] parts = splitting ? coupledParts(sdp.matrices()) : wholeBlocks();
        int[] partSizes = new int[parts.length];
        Arrays.stream(parts).forEach(part -> partSizes[part]++);
        IntList sizes = new IntList();
        int[] blockOfPart = new int[parts.length];
        for (int part = 0; part < parts.length; part++) {
            if (partSizes[part] > 1) {
                blockOfPart[part] = sizes.size();
                sizes.add(partSizes[part]);
            }
        }
        int diagonalBlock = sizes.size();
        int[] filled = new int[diagonalBlock + 1];
        newBlocks = new int[parts.length];
        newRows = new int[parts.length];
        for (int row = 0; row < parts.length; row++) {
            newBlocks[row] = partSizes[parts[row]] > 1 ? blockOfPart[parts[row]] : diagonalBlock;
            newRows[row] = filled[newBlocks[row]]++;
        }
        if (filled[diagonalBlock] > 0) {
            sizes.add(-filled[diagonalBlock]);
        }
        layout = new BlockLayout(sizes.toArray());
    }

    /** Tells whether a dense block has been split. */
    boolean savesAnything() {
        return layout.length() < original.length();
    }

    /** Returns the new index of an entry, or -1 if it lies between two parts. */
    int position(int originalPosition) {
        Block block = original.blockAt(originalPosition);
        int row = block.firstRow() + block.row(originalPosition);
        int column = block.firstRow() + block.column(originalPosition);
        Block part = layout.blocks().get(newBlocks[row]);
        boolean kept = newBlocks[row] == newBlocks[column] && (row == column || !part.diagonal());
        return kept ? part.position(newRows[row], newRows[column]) : -1;
    }

    /** Returns a flattened matrix in the original layout. */
    double[] restore(double[] matrix) {
        return Vectors.of(original.length(), k -> {
            int position = position(k);
            return position < 0 ? 0 : matrix[position];
        });
    }

    /** Writes the parts of a matrix that is in the original layout. */
    void load(double[] matrix, double[] parts) {
        for (int k = 0; k < matrix.length; k++) {
            if (position(k) >= 0) {
                parts[position(k)] = matrix[k];
            }
        }
    }

    /** A part is known by one of its rows. */
    private int[] wholeBlocks() {
        int[] parts = Vectors.identity(original.order());
        for (Block block : original.blocks()) {
            if (!block.diagonal()) {
                Arrays.fill(parts, block.firstRow(), block.firstRow() + block.order(), block.firstRow());
            }
        }
        return parts;
    }

    private int[] coupledParts(CsrMatrix matrices) {
        DisjointSets parts = new DisjointSets(original.order());
        for (int k = 0; k < matrices.nonzeros(); k++) {
            int position = matrices.column(k);
            Block block = original.blockAt(position);
            parts.join(block.firstRow() + block.row(position), block.firstRow() + block.column(position));
        }
        return IntStream.range(0, original.order()).map(parts::first).toArray();
    }
}
