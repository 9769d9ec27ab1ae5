package dev.slackline.spark.internal.shard;

import dev.slackline.sparse.CsrMatrix;
import java.io.Serializable;
import java.util.Arrays;

/** The places below the diagonal at which some columns meet in A A'. It gives up beyond a number of them. */
public final class EntrySet implements Serializable {
    private static final long serialVersionUID = 1;

    private final int limit;

    /** An open hash table. A row below the diagonal is not 0, so 0 marks a free cell. */
    private long[] cells = new long[16];

    private int size;

    private EntrySet(int limit) {
        this.limit = limit;
    }

    public static EntrySet of(CsrMatrix columns, int limit) {
        EntrySet set = new EntrySet(limit);
        for (int j = 0; j < columns.rows(); j++) {
            for (int k = columns.rowStart(j); k < columns.rowEnd(j) && !set.isTooLarge(); k++) {
                for (int other = columns.rowStart(j); other < k; other++) {
                    set.add((long) columns.column(k) << Integer.SIZE | columns.column(other));
                }
            }
        }
        return set;
    }

    public EntrySet merge(EntrySet other) {
        if (other.isTooLarge()) {
            return other;
        }
        // In the order of a hash table, the keys would crowd into one end of a smaller one.
        for (long key : other.sortedKeys()) {
            add(key);
        }
        return this;
    }

    public boolean isTooLarge() {
        return size > limit;
    }

    long[] sortedKeys() {
        return Arrays.stream(cells).filter(key -> key != 0).sorted().toArray();
    }

    static int rowOf(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    static int columnOf(long key) {
        return (int) key;
    }

    private void add(long key) {
        if (isTooLarge()) {
            return;
        }
        int cell = find(key);
        if (cells[cell] == 0) {
            cells[cell] = key;
            size++;
            resize();
        }
    }

    private void resize() {
        if (isTooLarge()) {
            cells = new long[0];
        } else if (size > cells.length / 4 * 3) {
            long[] old = cells;
            cells = new long[2 * old.length];
            for (long key : old) {
                cells[find(key)] = key;
            }
        }
    }

    private int find(long key) {
        int mask = cells.length - 1;
        int cell = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (cells[cell] != 0 && cells[cell] != key) {
            cell = (cell + 1) & mask;
        }
        return cell;
    }
}
