package dev.slackline.direct.internal.ldl;

import dev.slackline.sparse.internal.Buckets;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The order in which threads take up panels. Light subtrees go first, whole, since they wait for nothing. The heavy
 * panels above them follow one by one and overlap like a pipeline: a panel gathers its older updates while its child is
 * still being finished. Every job depends on earlier jobs only, so taking them in order cannot deadlock.
 */
final class PanelSchedule {
    /** No subtree job is heavier than this share of the whole. */
    private static final double LARGEST_SHARE = 1.0 / 64;

    /** Multiply-adds below which a second thread costs more than it saves. */
    private static final double LEAST_SHARED_WORK = 2e6;

    /** Touching an entry of a panel takes as long as this many multiply-adds of the dense kernel. */
    private static final double ENTRY_COST = 30;

    final Buckets panelsByJob;
    final int jobs;

    PanelSchedule(LdlAnalysis analysis) {
        int panels = analysis.panels();
        IntToDoubleFunction work = panel -> {
            double height = analysis.rows.length(panel);
            return analysis.width(panel) * height * (height / 2 + ENTRY_COST);
        };
        double[] subtreeWork = subtreeSums(analysis, work);
        double total = IntStream.range(0, panels).mapToDouble(work).sum();
        int[] jobOf = new int[panels];
        jobs = total < LEAST_SHARED_WORK ? 1 : assign(analysis.parents, subtreeWork, LARGEST_SHARE * total, jobOf);
        panelsByJob = Buckets.of(jobOf, jobs);
    }

    /** Returns for each panel the work of it and of all panels below it in the tree. */
    static double[] subtreeSums(LdlAnalysis analysis, IntToDoubleFunction work) {
        double[] sums = new double[analysis.panels()];
        for (int panel = 0; panel < sums.length; panel++) {
            sums[panel] += work.applyAsDouble(panel);
            if (analysis.parents[panel] >= 0) {
                sums[analysis.parents[panel]] += sums[panel];
            }
        }
        return sums;
    }

    private static int assign(int[] parents, double[] subtreeWork, double limit, int[] jobOf) {
        int job = 0;
        double load = 0;
        for (int panel = parents.length - 1; panel >= 0; panel--) {
            int parent = parents[panel];
            if (parent >= 0 && subtreeWork[parent] <= limit) {
                jobOf[panel] = jobOf[parent];
            } else if (subtreeWork[panel] <= limit) {
                if (load + subtreeWork[panel] > limit) {
                    job++;
                    load = 0;
                }
                load += subtreeWork[panel];
                jobOf[panel] = job;
            }
        }
        for (int panel = 0; panel < parents.length; panel++) {
            if (subtreeWork[panel] > limit) {
                jobOf[panel] = ++job;
            }
        }
        return job + 1;
    }
}
