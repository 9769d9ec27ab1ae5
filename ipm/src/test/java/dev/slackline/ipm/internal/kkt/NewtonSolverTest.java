package dev.slackline.ipm.internal.kkt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.KktSolvers;
import dev.slackline.ipm.internal.newton.NewtonOutcome;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.krylov.Gmres;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The seam's contract, on (I + D) dx - A' dy = f and A dx = g, with D = I and A = [1 1]. */
class NewtonSolverTest {
    private static final Accuracy EXACT = residual -> residual.norm(NewtonResidual.Norm.TWO) / 1e-12;

    private final DiagonalScaling scaling = new DiagonalScaling(new double[] {1, 1}, 0);
    private final BoundedForm form =
            new BoundedForm(Blocks.scalar(2, 1), CsrMatrix.fromDense(new double[][] {{1, 1}}), Workers.serial());
    private final RightHandSide side = new RightHandSide(form);

    private SparseNewtonSolver prepared(LinearSolver kind) {
        Session session =
                new Session(Settings.builder().linearSolver(kind).threads(1).build());
        session.begin();
        SparseNewtonSolver solver = SparseNewtonSolver.of(form, session);
        solver.prepare(scaling);
        side.f[0] = 4;
        side.g[0] = 3;
        return solver;
    }

    @ParameterizedTest
    @EnumSource(LinearSolver.class)
    void solvesTheSystemThatWasPreparedAndLeavesTheCallersDataAlone(LinearSolver kind) {
        SparseNewtonSolver solver = prepared(kind);
        Arrays.fill(scaling.diagonal, 77);
        NewtonOutcome outcome = solver.solve(side, EXACT);
        assertThat(outcome.reason()).isEqualTo(NewtonOutcome.Reason.ACCEPTED);
        assertThat(outcome.excess()).isLessThanOrEqualTo(1);
        assertThat(outcome.work()).isPositive();
        assertThat(side.direction().dx).containsExactly(new double[] {2.5, 0.5}, within(1e-12));
        assertThat(side.direction().dy).containsExactly(new double[] {1}, within(1e-12));
        assertThat(side.f).containsExactly(4, 0);
        assertThat(side.g).containsExactly(3);
    }

    @ParameterizedTest
    @EnumSource(LinearSolver.class)
    void anAccuracyOutOfReachIsAMissWithTheBestDirection(LinearSolver kind) {
        NewtonOutcome outcome = prepared(kind).solve(side, residual -> 5);
        assertThat(outcome.reason()).isEqualTo(NewtonOutcome.Reason.STAGNATION);
        assertThat(outcome.excess()).isEqualTo(5);
        assertThat(side.direction().dx).containsExactly(new double[] {2.5, 0.5}, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(LinearSolver.class)
    void anOverflowHasItsOwnReason(LinearSolver kind) {
        SparseNewtonSolver solver = prepared(kind);
        side.f[0] = Double.POSITIVE_INFINITY;
        assertThat(solver.solve(side, EXACT).reason()).isEqualTo(NewtonOutcome.Reason.NOT_FINITE);
    }

    /** As a factor in single precision may, it gives NaN until it is strengthened. */
    private static final class BrokenFactor implements SystemPreconditioner {
        private boolean isMended;

        @Override
        public void update() {}

        @Override
        public boolean strengthen() {
            isMended = !isMended;
            return isMended;
        }

        @Override
        public void apply(double[] r, double[] z) {
            Arrays.setAll(z, i -> isMended ? r[i] : Double.NaN);
        }
    }

    @Test
    void aFactorThatBreaksDownLeavesTheGuessForAStrongerOne() {
        Session session = new Session(
                Settings.builder().linearSolver(LinearSolver.DENSE).threads(1).build());
        session.begin();
        SparseSystem system = new SparseSystem(form, SystemKind.MONOTONE, null, session);
        BrokenFactor factor = new BrokenFactor();
        KktSolver broken = new KktSolver(
                "direct", true, system.formulation(false), new Gmres(1, 5, session.workers()), factor, factor);
        KktSolvers usual = new SparseKktSolvers(system, session);
        KktSolvers solvers = (KktSolvers) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {KktSolvers.class},
                (proxy, method, arguments) ->
                        method.getName().equals("dense") ? broken : method.invoke(usual, arguments));
        NewtonSolver<DiagonalScaling, RightHandSide> solver = new NewtonSolver<>(system, solvers, session);
        solver.prepare(scaling);
        side.f[0] = 4;
        side.g[0] = 3;

        assertThat(solver.solve(side, EXACT).isAccepted()).isTrue();
        assertThat(side.direction().dx).containsExactly(new double[] {2.5, 0.5}, within(1e-12));
    }

    /** A band of so many rows that its factorization is no trifle. */
    private static BoundedForm largeLp() {
        int rows = 20_000;
        TripletBuilder a = CsrMatrix.builder(rows, 2 * rows);
        Random random = new Random(1);
        for (int k = 0; k < 6 * rows; k++) {
            a.add((k / 6 + 3 * (k % 3)) % rows, k / 3, random.nextGaussian());
        }
        return new BoundedForm(CsrMatrix.zero(2 * rows, 2 * rows), a.build(), Workers.serial());
    }

    @ParameterizedTest
    @CsvSource({"AUTO, basis", "DIRECT, direct"})
    void aFactorThatKeepsMissingHandsItsIterateToTheBasisUntilTheNextRun(LinearSolver kind, String last) {
        BoundedForm lp = largeLp();
        Session session =
                new Session(Settings.builder().linearSolver(kind).threads(1).build());
        session.begin();
        SparseNewtonSolver solver = SparseNewtonSolver.of(lp, session);
        solver.prepare(new DiagonalScaling(Vectors.filled(lp.columns, 1), 1e-8));
        RightHandSide ones = new RightHandSide(lp);
        Arrays.fill(ones.g, 1);
        Accuracy beyondFactor = residual -> solver.isDirect() ? 5 : residual.norm(NewtonResidual.Norm.TWO) / 1e-4;
        assertThat(solver.solve(ones, beyondFactor).isAccepted())
                .as("after one miss")
                .isFalse();
        IntStream.range(0, 100).forEach(miss -> solver.solve(ones, beyondFactor));
        assertThat(solver.description()).isEqualTo(last);
        solver.beginRun();
        assertThat(solver.description()).isEqualTo("direct");
    }
}
