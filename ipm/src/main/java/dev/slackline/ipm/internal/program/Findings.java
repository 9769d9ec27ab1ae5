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
import dev.slackline.problems.internal.Equilibration;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The best that is known of a program so far: a point, and perhaps a ray. Everything here is checked on its data. */
public final class Findings {
    /** A ray's defects are held to this share of the margin that it proves, or to the tolerance if that is less. */
    public static final double LOOSEST_PROOF = 1e-8;

    /** Relative sizes below which a ray's elements are taken for noise, tried in turn. */
    private static final double[] NOISE_LEVELS = {0, 1e-12, 1e-9, 1e-6};

    final Program program;
    final double tolerance;
    private @Nullable Solution best;
    private Residuals bestResiduals = new Residuals(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private @Nullable Solution feasible;
    private double @Nullable [] dualRay;
    private double @Nullable [] primalRay;

    public Findings(Program program, double tolerance) {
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

    /** Keeps row multipliers if, perhaps after cleaning, they prove infeasibility. */
    public boolean offerDualRay(double[] y) {
        double[] signed = y.clone();
        for (int i = 0; i < y.length; i++) {
            signed[i] = Double.isFinite(Bounds.priced(y[i], program.rowLower(i), program.rowUpper(i))) ? y[i] : 0;
        }
        double[] proof =
                firstCleaned(signed, ray -> program.isProvedInfeasibleBy(ray, Math.min(tolerance, LOOSEST_PROOF)));
        dualRay = proof == null ? dualRay : proof;
        return proof != null;
    }

    /** Keeps a direction if, perhaps after cleaning, the objective improves along it without end. */
    boolean offerPrimalRay(double[] x) {
        double[] signed = x.clone();
        for (int j = 0; j < x.length; j++) {
            signed[j] = Double.isFinite(x[j] > 0 ? program.upper(j) : program.lower(j)) ? 0 : x[j];
        }
        double[] proof = firstCleaned(signed, ray -> program.isImprovingRay(ray, Math.min(tolerance, LOOSEST_PROOF)));
        primalRay = proof == null ? primalRay : proof;
        return proof != null;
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

    /** Returns what has been proved, if anything. */
    @Nullable
    Status claim() {
        if (bestError() <= tolerance) {
            return Status.OPTIMAL;
        }
        if (dualRay != null) {
            return Status.INFEASIBLE;
        }
        return primalRay != null && feasible != null ? Status.UNBOUNDED : null;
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

    private static double @Nullable [] firstCleaned(double[] ray, Predicate<double[]> proves) {
        double size = Vectors.maxAbs(ray);
        if (!Double.isFinite(size)) {
            return null;
        }
        double unit = size > 0 ? Equilibration.powerOfTwoNear(size) : 1;
        for (double noise : NOISE_LEVELS) {
            double[] cleaned = new double[ray.length];
            Arrays.setAll(cleaned, i -> Math.abs(ray[i]) > noise * size ? ray[i] / unit : 0);
            if (proves.test(cleaned)) {
                return cleaned;
            }
        }
        return null;
    }
}
