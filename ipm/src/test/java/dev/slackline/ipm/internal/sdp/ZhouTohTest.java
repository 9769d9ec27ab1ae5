package dev.slackline.ipm.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.dense.DenseMatrices;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.method.OuterMethod;
import dev.slackline.ipm.internal.newton.RowGeometry;
import dev.slackline.ipm.internal.papers.Experiment;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.ZhouToh;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Semidefinite;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's invariants along real runs, and check values from an independent prototype. */
class ZhouTohTest {
    private static final Sdp PENTAGON = Semidefinite.theta(5, new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}});
    private static final double GAMMA1 = 0.5;

    private static Session session(String id, String rule, double rho) {
        Session session = new Session(Settings.builder()
                .method(Methods.withParameters(Methods.parse(id), Map.of("rho", "" + rho)))
                .innerRule(InnerRules.parse(rule))
                .preconditioner(Preconditioners.JACOBI)
                .presolve(false)
                .scaling(false)
                .threads(1)
                .build());
        session.begin();
        return session;
    }

    private static SdpRun start(Sdp sdp, Session session) {
        SdpVerifier verifier = new SdpVerifier(sdp, session.workers());
        SdpForm form = new SdpForm(sdp, verifier.units, Purpose.OPTIMUM, session.settings(), session.workers());
        return new SdpRun(form, 1e-13, false, session);
    }

    private static OuterMethod methodOf(SdpRun run, Session session) {
        return run.startByPaper((ZhouToh) session.settings().method());
    }

    private static boolean isDone(SdpRun run) {
        return run.iterate.gap() <= 1e-8 * (1 + Math.abs(run.iterate.primalObjective()))
                && run.progress.relativePrimalInfeasibility() <= 1e-8
                && run.progress.relativeDualInfeasibility() <= 1e-8;
    }

    @ParameterizedTest
    @CsvSource({
        "zhou-toh-wide, fixed:1e-12, 11, 29",
        "zhou-toh-wide, summable-pinv, 11, 25",
        "zhou-toh-wide, summable-sigma-min, 11, 25",
        "zhou-toh, fixed:1e-12, 22, 49",
        "zhou-toh, summable-pinv, 22, 45"
    })
    void thePentagonTakesTheKnownIterations(String id, String rule, int outer, long inner) {
        Session session = session(id, rule, 10);
        SdpRun run = start(PENTAGON, session);
        OuterMethod method = methodOf(run, session);
        while (!isDone(run)) {
            assertThat(method.step()).isTrue();
        }
        assertThat(run.progress.iteration()).isEqualTo(outer);
        assertThat(session.krylovIterations()).isCloseTo(inner, withinPercentage(10));
        assertThat(run.iterate.primalObjective()).isCloseTo(-Math.sqrt(5), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "zhou-toh, summable-pinv",
        "zhou-toh, summable-sigma-min",
        "zhou-toh-wide, summable-pinv",
        "zhou-toh-augmented, summable-pinv"
    })
    void everyIterateIsInTheNeighbourhood(String id, String rule) {
        double rho = 50;
        Session session = session(id, rule, rho);
        SdpRun run = start(Semidefinite.theta(12, 25, 1), session);
        OuterMethod method = methodOf(run, session);
        Iterate at = run.iterate;
        double[] firstPrimal = at.primalResidual.clone();
        double[] firstDual = at.dualResidual.clone();
        RowGeometry geometry = new RowGeometry(() -> run.form.a, session.workers());

        double nu = 1;
        while (run.progress.theta() > 1e-7) {

            double[] z = at.z.clone();
            assertThat(method.step()).isTrue();
            double step = run.progress.lastStep();
            if (id.equals("zhou-toh")) {
                double safe = 0.1 * 0.9 * nu * rho * rho / secondOrderNorm(run, z);
                assertThat(step).as("(4.6)").isGreaterThanOrEqualTo(Math.min(1, safe) - 1e-6);
            }

            nu *= 1 - 0.9 * step;
            double theta = run.progress.theta();
            double target = nu * rho * rho;
            assertThat(theta).as("(4.7)").isCloseTo(nu, withinPercentage(1e-9));
            double[] xi = Vectors.of(firstPrimal.length, i -> at.primalResidual[i] / theta - firstPrimal[i]);
            double[] zeta = Vectors.of(firstDual.length, k -> at.dualResidual[k] / theta - firstDual[k]);
            assertThat(Math.max(geometry.pseudoInverseNorm(xi), Vectors.norm(zeta)))
                    .isLessThanOrEqualTo(GAMMA1 * rho);
            double[] eigenvalues = run.path.productsAfter(0, 0);
            if (id.equals("zhou-toh")) {
                assertThat(Vectors.norm(Vectors.of(eigenvalues.length, i -> eigenvalues[i] / target - 1)))
                        .isLessThanOrEqualTo(0.9 + 1e-6);
                assertThat(at.mu() / target).as("(2.9)").isBetween(0.1, 1.9);
                assertThat(Math.max(run.form.algebra.trace(at.x), run.form.algebra.trace(at.z)))
                        .as("lemma 2.2")
                        .isLessThanOrEqualTo(8 * rho * at.order() / (1 - GAMMA1));
            }
            assertThat(Arrays.stream(eigenvalues))
                    .allMatch(value -> value > 0.00999 * target && value < 100.1 * target);
        }
    }

    /** The norm of the symmetric part of L' dX dZ L^-T, where Z = LL'. */
    private static double secondOrderNorm(SdpRun run, double[] z) {
        BlockAlgebra algebra = run.form.algebra;
        double[] factor = new double[z.length];
        double[] inverse = new double[z.length];
        double[] first = new double[z.length];
        double[] second = new double[z.length];
        algebra.cholesky(z, factor);
        algebra.addToDiagonal(1, inverse);
        algebra.solveTransposed(factor, inverse);
        algebra.multiply(DenseMatrices.Form.AT_B, factor, run.path.direction().dx, first);
        algebra.multiply(DenseMatrices.Form.AB, first, run.path.direction().dz, second);
        algebra.multiply(DenseMatrices.Form.AB, second, inverse, first);
        algebra.symmetrise(first);
        return Vectors.norm(first);
    }

    @Test
    void theLinearVariantTakesTheSameStepsOnAProgramAndOnItsDiagonalSdp() {
        double[][] a = {{1, 2, 1, 0}, {3, 1, 0, 1}};
        double[] b = {4, 6};
        double[] c = {-1, -1, 0, 0};
        Sdp.Builder sdp = Sdp.minimize(b, -4);
        for (int j = 0; j < c.length; j++) {
            sdp.entry(0, 0, j, j, -c[j]).entry(1, 0, j, j, a[0][j]).entry(2, 0, j, j, a[1][j]);
        }
        Session session = session("zhou-toh-lp", "fixed:1e-13", 10);
        SdpRun run = start(sdp.build(), session);
        OuterMethod method = methodOf(run, session);

        Experiment vectors = new Experiment(
                (ZhouToh) session.settings().method(),
                HorizontalLcp.ofConditions(CsrMatrix.zero(4, 4), c, CsrMatrix.fromDense(a), b),
                null);
        for (int k = 0; k < 6; k++) {
            assertThat(method.step() && vectors.step()).isTrue();
            assertThat(vectors.at.pairs.x).containsExactly(run.iterate.x, within(1e-6));
        }
    }
}
