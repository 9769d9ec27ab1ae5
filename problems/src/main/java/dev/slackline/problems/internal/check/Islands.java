package dev.slackline.problems.internal.check;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.DisjointSets;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.stream.IntStream;

/** The groups of an LCP's unknowns that M couples, directly or through others. */
final class Islands {
    private Islands() {}

    /** Returns for each unknown the first of its island. An operator that shows no entries makes one island. */
    static int[] of(LinearOperator m) {
        return of(m, 1, 0);
    }

    /** Does the same where the first unknowns come in groups, such as the rows of a contact, that stay together. */
    static int[] of(LinearOperator m, int groupSize, int groups) {
        int n = m.rows();
        if (Operators.isMatrixFree(m)) {
            return new int[n];
        }
        // The columns of a factor are further nodes, after the unknowns.
        CsrMatrix links = m instanceof GramMatrix gram ? gram.factor() : (CsrMatrix) m;
        int firstColumn = m instanceof GramMatrix ? n : 0;
        DisjointSets sets = new DisjointSets(firstColumn + links.columns());
        for (int i = 0; i < groupSize * groups; i++) {
            sets.join(i, i - i % groupSize);
        }
        for (int i = 0; i < n; i++) {
            for (int k = links.rowStart(i); k < links.rowEnd(i); k++) {
                if (links.value(k) != 0) {
                    sets.join(i, firstColumn + links.column(k));
                }
            }
        }
        return IntStream.range(0, n).map(sets::first).toArray();
    }
}
