package dev.slackline.testsets.internal;

import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/** Programs whose columns are short and random, so that any factor of their normal equations is dense. */
public final class WideMatrices {
    private static final int SETS_PER_ITEM = 20;
    private static final int ITEMS_PER_SET = 6;
    private static final int UNKNOWNS_PER_MEASUREMENT = 4;
    private static final int ENTRIES_PER_UNKNOWN = 8;
    private static final double SIGNAL_DENSITY = 0.025;

    private WideMatrices() {}

    public static Program setCover(int items, SplittableRandom random) {
        int sets = SETS_PER_ITEM * items;
        TripletBuilder members = CsrMatrix.builder(items, sets);
        for (int set = 0; set < sets; set++) {
            members.add(set % items, set, 1); // So no item is left out.
            for (int k = 1; k < ITEMS_PER_SET; k++) {
                members.add(random.nextInt(items), set, 1);
            }
        }
        CsrMatrix counts = members.build();
        return Program.minimize(Vectors.of(sets, set -> random.nextInt(1, 101)))
                .subjectTo(
                        counts.withValues(Vectors.filled(counts.nonzeros(), 1)),
                        Vectors.filled(items, 1),
                        Vectors.filled(items, Double.POSITIVE_INFINITY))
                .bounds(new double[sets], Vectors.filled(sets, 1))
                .build();
    }

    /** The signal is the first half of x less the second. */
    public static Program basisPursuit(int measurements, SplittableRandom random) {
        int unknowns = UNKNOWNS_PER_MEASUREMENT * measurements;
        TripletBuilder a = CsrMatrix.builder(measurements, 2 * unknowns);
        double[] b = new double[measurements];
        for (int j = 0; j < unknowns; j++) {
            double signal = random.nextDouble() < SIGNAL_DENSITY ? random.nextGaussian() : 0;
            for (int k = 0; k < ENTRIES_PER_UNKNOWN; k++) {
                int i = random.nextInt(measurements);
                double entry = random.nextGaussian();
                a.add(i, j, entry).add(i, unknowns + j, -entry);
                b[i] += entry * signal;
            }
        }
        return Program.minimize(Vectors.filled(2 * unknowns, 1))
                .subjectTo(a.build(), b, b)
                .build();
    }
}
