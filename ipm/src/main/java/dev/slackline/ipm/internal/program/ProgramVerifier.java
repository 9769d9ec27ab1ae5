package dev.slackline.ipm.internal.program;

import dev.slackline.ipm.internal.termination.RayRepair;
import dev.slackline.ipm.internal.termination.SolutionVerifier;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Program;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.check.ProgramUnits;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.problems.internal.presolve.Presolve;
import dev.slackline.problems.internal.presolve.Scaling;
import dev.slackline.problems.internal.rays.FarkasRays;
import dev.slackline.problems.internal.rays.ImprovingRays;
import dev.slackline.problems.internal.rays.Rays;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The checks of a program, which also clean up a point or a ray that fails only by noise. */
public final class ProgramVerifier extends SolutionVerifier {
    final Program program;
    private final Workers workers;
    private final Intervals rows;
    private final Intervals columns;
    private @Nullable FarkasRays farkasRays;
    private @Nullable ProgramUnits units;
    private @Nullable Scaling scaling;

    public ProgramVerifier(Program program, Workers workers) {
        super(program, program.rows());
        this.program = program;
        this.workers = workers;
        rows = new Intervals(program.rows(), program::rowLower, program::rowUpper);
        columns = new Intervals(program.columns(), program::lower, program::upper);
    }

    /** Offers a point, and if only its dual error is too large, the point repriced. Returns the better errors. */
    Residuals offer(Solution point, Termination<Solution> termination) {
        return offer(Presolve.none(program), point, termination);
    }

    /** Does the same for a point of a reduced program. That is repriced too, since its bounds may be the original's rows. */
    Residuals offer(Presolve presolve, Solution reduced, Termination<Solution> termination) {
        Solution point = presolve.restore(reduced);
        double error = termination.offer(point);
        Residuals residuals = residuals(point);
        if (residuals.dual() <= termination.tolerance() || residuals.primal() > termination.tolerance()) {
            return residuals;
        }
        Solution repriced = repriced(
                program, presolve.changedAnything() ? presolve.restore(repriced(presolve.reduced(), reduced)) : point);
        return termination.offer(repriced) < error ? residuals(repriced) : residuals;
    }

    /** Returns the point nearest to 0 within the bounds. */
    @Override
    public Solution origin() {
        return withoutDuals(Vectors.of(program.columns(), j -> Vectors.clamp(0, program.lower(j), program.upper(j))));
    }

    Solution withoutDuals(double[] x) {
        return Solution.of(x, new double[program.rows()], new double[x.length]);
    }

    @Override
    public double @Nullable [] dualRay(double[] y, double tolerance) {
        double[] signed = Vectors.of(y.length, i -> rows.backs(i, y[i]) ? y[i] : 0);
        double[] sizes = Vectors.of(
                y.length,
                i -> signed[i] == 0 ? 0 : Math.abs(signed[i]) / scaling().ofRow(i));
        return RayRepair.firstProof(signed, sizes, farkasRays(), tolerance, workers);
    }

    @Override
    public double @Nullable [] primalRay(double[] x, double tolerance) {
        double[] signed = Vectors.of(x.length, j -> columns.blocks(j, x[j]) ? 0 : x[j]);
        double[] sizes =
                Vectors.of(x.length, j -> Math.abs(signed[j]) / scaling().ofColumn(j));
        IntToDoubleFunction gains = j -> -program.sense().sign() * program.cost(j);
        Rays rays = new ImprovingRays(program.operator(), program.quadratic(), gains, rows, columns);
        return RayRepair.firstProof(signed, sizes, rays, tolerance, workers);
    }

    /** A lower bound above its upper one is a proof that needs no multipliers. */
    public boolean hasCrossedBounds() {
        return rows.anyCross() || columns.anyCross();
    }

    /** Returns how far the bounds must move to undo an exact proof of infeasibility; see {@link RoundedSides}. */
    double thickness(double[] proof) {
        return hasCrossedBounds()
                ? Double.POSITIVE_INFINITY
                : farkasRays().purifying(proof, workers).measure().thickness();
    }

    private FarkasRays farkasRays() {
        if (farkasRays == null) {
            farkasRays = new FarkasRays(program.operator(), rows, columns);
        }
        return farkasRays;
    }

    public Scaling scaling() {
        if (scaling == null) {
            scaling = Scaling.equilibrating(program);
        }
        return scaling;
    }

    /** Returns about what the check divides the gap by, at a value of the objective. */
    public double gapScale(double objective) {
        double size = Math.min(Math.abs(objective), Math.abs(objective - program.constant()));
        if (size >= 1) {
            return size;
        }
        if (units == null) {
            units = Scaling.unitsOf(program);
        }
        return RelativeError.scale(units.objective(), size, 0);
    }

    /** Large duals leave rounding in c + Qx - A'y - z. A reduced cost takes it up wherever that keeps its sign. */
    private static Solution repriced(Program program, Solution solution) {
        double[] x = solution.x();
        double[] z = solution.z();
        double[] priced = new double[x.length];
        program.operator().applyTransposed(solution.y(), priced);
        for (int j = 0; j < x.length; j++) {
            double exact = program.cost(j) + program.quadratic().rowDot(j, x) - priced[j];
            z[j] = exact * z[j] > 0 ? exact : z[j];
        }
        return Solution.of(x, solution.y(), z);
    }
}
