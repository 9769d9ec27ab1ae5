package dev.slackline.ipm.internal.conic;

import dev.slackline.ipm.internal.program.ProgramVerifier;
import dev.slackline.ipm.internal.termination.RayRepair;
import dev.slackline.ipm.internal.termination.SolutionVerifier;
import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.ConeSlice;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.rays.ConicRays;
import dev.slackline.problems.internal.rays.Rays;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks of a conic program, which also clean up a ray that fails only by noise. */
final class ConicVerifier extends SolutionVerifier {
    final ConicProgram conic;
    final ProgramVerifier linear;
    private final Workers workers;
    private @Nullable ConicRays rays;

    ConicVerifier(ConicProgram conic, Workers workers) {
        super(conic, conic.linearPart().rows());
        this.conic = conic;
        this.workers = workers;
        linear = new ProgramVerifier(conic.linearPart(), workers);
    }

    @Override
    public Solution origin() {
        return linear.origin();
    }

    @Override
    public double @Nullable [] dualRay(double[] y, double tolerance) {
        ConicRays.Side rows = rays().rows();
        BitSet isConic = ConeSlice.covered(rows.cones());
        double[] signed =
                Vectors.of(y.length, i -> isConic.get(i) || rows.bounds().backs(i, y[i]) ? y[i] : 0);
        double[] sizes =
                Vectors.of(y.length, i -> Math.abs(signed[i]) / linear.scaling().ofRow(i));
        return firstProof(signed, sizes, rows.cones(), rays().multipliers(), tolerance);
    }

    @Override
    public double @Nullable [] primalRay(double[] x, double tolerance) {
        ConicRays.Side columns = rays().columns();
        BitSet isConic = ConeSlice.covered(columns.cones());
        double[] signed =
                Vectors.of(x.length, j -> isConic.get(j) || !columns.bounds().blocks(j, x[j]) ? x[j] : 0);
        double[] sizes =
                Vectors.of(x.length, j -> Math.abs(signed[j]) / linear.scaling().ofColumn(j));
        return firstProof(signed, sizes, columns.cones(), rays().directions(), tolerance);
    }

    /** Noise is dropped by whole cones, which keeps the rest in theirs, and failing that element by element. */
    private double @Nullable [] firstProof(
            double[] ray, double[] sizes, List<ConeSlice> cones, Rays kind, double tolerance) {
        double[] byCone = sizes.clone();
        cones.forEach(cone -> Arrays.fill(byCone, cone.first(), cone.end(), cone.largest(sizes)));
        double[] proof = RayRepair.firstProof(ray, byCone, kind, tolerance, workers);
        return proof == null ? RayRepair.firstProof(ray, sizes, kind, tolerance, workers) : proof;
    }

    private ConicRays rays() {
        if (rays == null) {
            Program program = conic.linearPart();
            rays = new ConicRays(
                    program.matrix(),
                    program.quadratic(),
                    j -> -program.sense().sign() * program.cost(j),
                    side(new Intervals(program.rows(), program::rowLower, program::rowUpper), conic.rowCones()),
                    side(new Intervals(program.columns(), program::lower, program::upper), conic.columnCones()));
        }
        return rays;
    }

    private static ConicRays.Side side(Intervals bounds, List<Cone> cones) {
        return new ConicRays.Side(
                bounds,
                cones.stream()
                        .map(cone -> ConeSlice.of(cone.kind(), cone.first(), cone.end(), cone.exponent()))
                        .toList());
    }
}
