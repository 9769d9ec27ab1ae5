package dev.slackline.spark.internal.newton;

import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.shard.AllSlices;
import dev.slackline.spark.internal.shard.EntrySet;
import dev.slackline.spark.internal.shard.NormalPattern;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lower triangle of A W A', which the slices form and the driver holds. */
final class AssembledMatrix {
    private final AllSlices slices;
    private final WorkModel work;
    private boolean searched;
    private @Nullable CsrMatrix lower;

    AssembledMatrix(AllSlices slices, WorkModel work) {
        this.slices = slices;
        this.work = work;
    }

    /** Finds the pattern, once, and tells whether the driver has room for it. */
    boolean fitsDriver() {
        if (!searched) {
            int limit = work.mostEntries();
            EntrySet entries = slices.ask(slice -> EntrySet.of(slice.columns, limit), EntrySet::merge);
            searched = true;
            if (!entries.isTooLarge()) {
                NormalPattern pattern = new NormalPattern(slices.rows(), entries);
                slices.update(slice -> slice.adopt(pattern));
                lower = pattern.lowerTriangle(new double[pattern.entries()]);
            }
        }
        return lower != null;
    }

    CsrMatrix lower() {
        return Objects.requireNonNull(lower);
    }

    /** Catches up with the weights. */
    void refresh() {
        lower = lower().withValues(
                        slices.ask(slice -> slice.pattern().assemble(slice.columns, slice::weight), Merge::sum));
    }

    /** Returns both triangles of A A'. */
    CsrMatrix unweighted() {
        if (!fitsDriver()) {
            throw new IllegalArgumentException("this inner rule needs AA', which is too large for the driver's heap");
        }
        CsrMatrix pattern = lower();
        double[] values = slices.ask(slice -> slice.pattern().assemble(slice.columns, j -> 1), Merge::sum);
        TripletBuilder full = CsrMatrix.builder(pattern.rows(), pattern.rows());
        for (int i = 0; i < pattern.rows(); i++) {
            int diagonal = pattern.rowEnd(i) - 1;
            for (int k = pattern.rowStart(i); k < diagonal; k++) {
                full.add(i, pattern.column(k), values[k]).add(pattern.column(k), i, values[k]);
            }
            full.add(i, i, values[diagonal]);
        }
        return full.build();
    }
}
