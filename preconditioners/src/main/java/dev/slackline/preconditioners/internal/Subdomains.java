package dev.slackline.preconditioners.internal;

import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;

/**
 * Orders a large matrix as stretches of rows that do not touch each other, followed by the <em>interface</em> between
 * them, so that an incomplete factorization can treat the stretches side by side. The threads do not affect the order.
 */
final class Subdomains {
    // A larger interface would weaken the preconditioner, and leave little to share.
    private static final int MOST = 4;
    private static final int SMALLEST = 10_000;
    private static final double LARGEST_INTERFACE = 0.12;

    /** The number of stretches, which is also the part that is the interface. With none, that is the whole matrix. */
    final int count;

    /** The rows of each part, in increasing order. */
    final Buckets rows;

    /** The place of each row in that order. */
    final int[] places;

    private Subdomains(int count, int[] parts) {
        this.count = count;
        rows = Buckets.of(parts, count + 1);
        places = new int[parts.length];
        for (int place = 0; place < places.length; place++) {
            places[rows.item(place)] = place;
        }
    }

    static Subdomains of(SparsePattern pattern) {
        int n = pattern.rows();
        for (int count = MOST; count > 1; count /= 2) {
            if (n >= count * SMALLEST) {
                Subdomains cut = new Subdomains(count, parts(pattern, count));
                if (cut.size(count) <= LARGEST_INTERFACE * n) {
                    return cut;
                }
            }
        }
        return new Subdomains(0, new int[n]);
    }

    int size(int part) {
        return rows.end(part) - rows.start(part);
    }

    /** Of two coupled rows in different stretches, the earlier belongs to the interface. */
    private static int[] parts(SparsePattern pattern, int count) {
        int length = pattern.rows() / count + 1;
        int[] parts = new int[pattern.rows()];
        Arrays.setAll(parts, i -> pattern.index(pattern.end(i) - 1) / length > i / length ? count : i / length);
        for (int i = length; i < parts.length; i++) {
            for (int k = pattern.start(i); pattern.index(k) < i - i % length; k++) {
                parts[pattern.index(k)] = count;
            }
        }
        return parts;
    }
}
