package dev.slackline.direct.internal.blocks;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Buckets;
import java.util.Arrays;

/** The entries that all constraints have in one block, as flat lists in the order of the assembly. */
final class BlockEntries {
    final Block block;

    /** The place in that order of each entry's constraint. */
    final int[] owners;

    final int[] rows;
    final int[] columns;
    final double[] values;

    /** For a diagonal block: the entries by their row. */
    final Buckets byRow;

    /** Takes the numbers that the entries have among those of the constraints, and their owners. */
    BlockEntries(Block block, CsrMatrix constraints, int[] entries, int[] owners) {
        this.block = block;
        this.owners = owners;
        rows = Arrays.stream(entries).map(k -> block.row(constraints.column(k))).toArray();
        columns = Arrays.stream(entries)
                .map(k -> block.column(constraints.column(k)))
                .toArray();
        values = Arrays.stream(entries).mapToDouble(constraints::value).toArray();
        byRow = Buckets.of(block.diagonal() ? rows : new int[0], block.order());
    }

    int size() {
        return values.length;
    }
}
