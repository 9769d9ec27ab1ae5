package dev.slackline.contract;

import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The Newton matrices of an LCP, of a network and of a general program. */
final class Samples {
    private static final int SIDE = 20;
    private static final int NODES = SIDE * SIDE;
    private static final int ENTRIES_PER_COLUMN = 4;

    private Samples() {}

    static List<Sample> standard() {
        CsrMatrix lattice = lattice();
        double[] shifts = Vectors.filled(NODES, 0.01);
        SystemMatrix diffusion = SystemMatrix.shifted(lattice.times(lattice.transpose()), shifts, Workers.serial());
        return List.of(
                new Sample("M + D of an LCP", diffusion, spreading(shifts)),
                normalEquations("the normal equations of a network", lattice),
                normalEquations("the normal equations of a general program", scattered()));
    }

    private static Sample normalEquations(String name, CsrMatrix a) {
        double[] weights = Vectors.filled(a.columns(), 1);
        double[] shifts = Vectors.filled(a.rows(), 1e-3);
        return new Sample(
                name, SystemMatrix.normal(a, a.transpose(), weights, shifts, Workers.serial()), spreading(weights));
    }

    /** Towards an optimum some values grow and the others shrink. */
    private static Runnable spreading(double[] values) {
        double[] factors = new SplittableRandom(1)
                .doubles(values.length, -1.5, 1.5)
                .map(Math::exp)
                .toArray();
        return () -> Arrays.setAll(values, k -> values[k] * factors[k]);
    }

    private static CsrMatrix lattice() {
        RowBuilder arcs = new RowBuilder(NODES, 0);
        for (int node = 0; node < NODES; node++) {
            for (int stride : new int[] {1, SIDE}) {
                if (node / stride % SIDE > 0) {
                    arcs.add(node, 1);
                    arcs.add(node - stride, -1);
                    arcs.endRow();
                }
            }
        }
        return arcs.build().transpose();
    }

    private static CsrMatrix scattered() {
        SplittableRandom random = new SplittableRandom(1);
        TripletBuilder builder = CsrMatrix.builder(NODES / 4, NODES);
        for (int k = 0; k < ENTRIES_PER_COLUMN * NODES; k++) {
            builder.add(random.nextInt(NODES / 4), k / ENTRIES_PER_COLUMN, random.nextGaussian());
        }
        return builder.build();
    }
}
