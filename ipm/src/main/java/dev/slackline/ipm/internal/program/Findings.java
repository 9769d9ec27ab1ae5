package dev.slackline.ipm.internal.program;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.driver.Endings;
import dev.slackline.problems.Program;
import dev.slackline.problems.Residuals;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.ProgramUnits;
import dev.slackline.problems.internal.check.RelativeError;
import dev.slackline.problems.internal.presolve.Scaling;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best that is known of a program so far: a point, and perhaps a ray. Everything here is checked on its data. */
public final class Findings {
    /** A ray's defects are held to this share of the margin that it proves, or to the tolerance if that is less. */
    public static final double LOOSEST_PROOF = 1e-8;

    final Program program;
    final double tolerance;
    private final Workers workers;
    private @Nullable ProgramUnits units;
    private @Nullable Scaling scaling;
    private @Nullable Solution best;
    private Residuals bestResiduals = new Residuals(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private @Nullable Solution feasible;
    private double @Nullable [] dualRay;
    private double @Nullable [] primalRay;

    public Findings(Program program, double tolerance, Workers workers) {
        this.workers = workers;
        this.program = program;
        this.tolerance = tolerance;
    }

    /** Checks a point, and keeps it if it is the best so far. */
    Residuals offer(Solution solution) {
        Residuals residuals = keepIfBest(solution);
        if (residuals.dual() <= tolerance || residuals.primal() > tolerance) {
            return residuals;
        }
        Residuals ofRepriced = keepIfBest(repriced(solution));
        return ofRepriced.worst() < residuals.worst() ? ofRepriced : residuals;
    }

    /** Large duals leave rounding in c + Qx - A'y - z. A reduced cost takes it up wherever that keeps its sign. */
    private Solution repriced(Solution solution) {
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

    private Residuals keepIfBest(Solution solution) {
        Residuals residuals = program.check(solution);
        if (residuals.worst() < bestResiduals.worst()) {
            best = solution;
            bestResiduals = residuals;
        }
        return residuals;
    }

    /** Keeps a point as proof of feasibility if it is feasible. */
    void offerFeasible(double[] x) {
        Solution point = Solution.of(x, new double[program.rows()], new double[x.length]);
        if (program.check(point).primal() <= tolerance) {
            feasible = point;
        }
    }

    /** Keeps row multipliers if they prove infeasibility: as they are or without noise, or else if asked, repaired. */
    public boolean offerDualRay(double[] y, boolean repairing) {
        double[] signed =
                Vectors.of(y.length, i -> isBacked(y[i], program.rowLower(i), program.rowUpper(i)) ? y[i] : 0);
        RayRepair repair = repairing && program.operator() instanceof CsrMatrix a
                ? new RayRepair(a.transpose(), (j, sum) -> isBacked(-sum, program.lower(j), program.upper(j)), workers)
                : null;

        double[] proof = RayRepair.firstProof(
                signed,
                Vectors.of(y.length, i -> Math.abs(signed[i]) / scaling().ofRow(i)),
                ray -> program.isProvedInfeasibleBy(ray, Math.min(tolerance, LOOSEST_PROOF)),
                repair);
        dualRay = proof == null ? dualRay : proof;
        return proof != null;
    }

    /** Does the same for a direction along which the objective should improve without end. */
    boolean offerPrimalRay(double[] x, boolean repairing) {
        int m = program.rows();
        double[] signed = Vectors.of(x.length, j -> isBacked(-x[j], program.lower(j), program.upper(j)) ? 0 : x[j]);
        RayRepair.Signs escapes = (i, sum) -> i < m && !isBacked(-sum, program.rowLower(i), program.rowUpper(i));
        RayRepair repair = repairing && program.operator() instanceof CsrMatrix a
                ? new RayRepair(Blocks.above(a, program.quadratic()), escapes, workers)
                : null;

        double[] proof = RayRepair.firstProof(
                signed,
                Vectors.of(x.length, j -> Math.abs(signed[j]) / scaling().ofColumn(j)),
                ray -> program.isImprovingRay(ray, Math.min(tolerance, LOOSEST_PROOF)),
                repair);
        primalRay = proof == null ? primalRay : proof;
        return proof != null;
    }

    private static boolean isBacked(double multiplier, double lower, double upper) {
        return Double.isFinite(Bounds.priced(multiplier, lower, upper));
    }

    Scaling scaling() {
        if (scaling == null) {
            scaling = Scaling.equilibrating(program);
        }
        return scaling;
    }

    /** Returns about what the check divides the gap by, at a value of the objective. */
    double gapScale(double objective) {
        double size = Math.min(Math.abs(objective), Math.abs(objective - program.constant()));
        if (size >= 1) {
            return size;
        }
        if (units == null) {
            units = Scaling.unitsOf(program);
        }
        return RelativeError.scale(units.objective(), size, 0);
    }

    /** Claims infeasibility if a lower bound is above its upper one, which needs no multipliers. */
    boolean findCrossedBounds() {
        double[] zeros = new double[program.rows()];
        dualRay = program.isProvedInfeasibleBy(zeros, tolerance) ? zeros : null;
        return dualRay != null;
    }

    public Optional<Ray> dualRay() {
        return Optional.ofNullable(dualRay).map(Ray::of);
    }

    boolean hasFeasiblePoint() {
        return feasible != null;
    }

    boolean hasPrimalRay() {
        return primalRay != null;
    }

    double bestError() {
        return bestResiduals.worst();
    }

    /** Returns what has been proved, if anything. A ray is exact where a point is only near, so it has the say. */
    @Nullable
    Status claim() {
        if (dualRay != null) {
            return Status.INFEASIBLE;
        }
        if (primalRay != null) {
            return feasible != null ? Status.UNBOUNDED : null;
        }
        return bestError() <= tolerance ? Status.OPTIMAL : null;
    }

    /** Returns the best point, or with none at all, the one nearest to 0 within the bounds. */
    Solution solution() {
        if (claim() == Status.UNBOUNDED) {
            return requireNonNull(feasible);
        }
        if (best != null) {
            return best;
        }
        double[] x = new double[program.columns()];
        Arrays.setAll(x, j -> Vectors.clamp(0, program.lower(j), program.upper(j)));
        return Solution.of(x, new double[program.rows()], new double[x.length]);
    }

    /** Returns the result: the claim if there is one, and otherwise the status with which the work ended. */
    Result result(Status ending, Session session) {
        Status status = Objects.requireNonNullElse(claim(), Endings.graded(ending, bestError(), tolerance));
        Solution solution = solution();
        Residuals residuals = status == Status.OPTIMAL ? bestResiduals : program.check(solution);
        Optional<Ray> certificate = switch (status) {
            case INFEASIBLE -> dualRay();
            case UNBOUNDED -> Optional.of(Ray.of(requireNonNull(primalRay)));
            default -> Optional.empty();
        };
        return new Result(status, solution, residuals, certificate, session.statistics());
    }
}
