package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.MatrixFree;
import dev.slackline.sparse.TripletBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FrictionTest {
    private static final CsrMatrix UNIT = CsrMatrix.fromDense(new double[][] {{1, 0}, {0, 1}});

    private static CsrMatrix entries(ContactProblem problem) {
        return ((GramMatrix) problem.operator()).toMatrix();
    }

    private static Result solved(ContactProblem problem, Settings.Builder settings) {
        Result result = Slackline.solve(problem, settings.build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        ContactOracle.assertSolves(problem, result.x());
        return result;
    }

    @ParameterizedTest
    @CsvSource({
        "COULOMB, 1, 2, 0.5, 0, 0",
        "COULOMB, -1, 0.2, 0.5, 1, -0.2",
        "COULOMB, -1, 2, 0.5, 1, -0.5",
        "COULOMB, -1, 2, 0, 1, 0",
        "CONVEX, -1, 2, 0.5, 1.6, -0.8",
        "CONVEX, 0.5, 2, 0.5, 0.4, -0.2"
    })
    void oneContactOpensSticksOrSlides(FrictionLaw law, double qn, double qt, double mu, double rn, double rt) {
        ContactProblem problem = ContactProblem.of(2, UNIT, new double[] {qn, qt}, new double[] {mu})
                .withLaw(law);
        for (LinearSolver solver : LinearSolver.values()) {
            Result result = solved(problem, Settings.builder().linearSolver(solver));
            assertThat(result.x()).containsExactly(new double[] {rn, rt}, within(1e-5));
            assertThat(result.solution().z()).containsExactly(new double[] {qn + rn, qt + rt}, within(1e-5));
        }
    }

    @ParameterizedTest
    @EnumSource(LinearSolver.class)
    void contactsMixWithJointsAndMotors(LinearSolver solver) {
        for (int seed = 0; seed < 12; seed++) {
            FrictionLaw law = seed % 4 < 2 ? FrictionLaw.COULOMB : FrictionLaw.CONVEX;
            ContactProblem problem =
                    ContactOracle.random(2 + seed % 2, 30, 5 * (seed % 3), seed).withLaw(law);
            Statistics statistics =
                    solved(problem, Settings.builder().linearSolver(solver)).statistics();
            assertThat(statistics.iterations()).isLessThan(law == FrictionLaw.CONVEX ? 30 : 80);
            assertThat(statistics.krylovIterations() > 0).isEqualTo(solver == LinearSolver.ITERATIVE);
        }
    }

    @ParameterizedTest
    @EnumSource(FrictionLaw.class)
    void theMatrixMayBeStoredOrAnOperator(FrictionLaw law) {
        ContactProblem problem = ContactOracle.random(3, 20, 5, 1).withLaw(law);
        CsrMatrix m = entries(problem);
        for (LinearOperator form :
                List.of(m, MatrixFree.general(m), MatrixFree.symmetric(m).withDiagonal(m.diagonal()))) {
            solved(ContactOracle.restated(problem, form, 1, 1), Settings.builder());
        }
    }

    /** Multiplied out, this M would have 36 million entries. */
    @Test
    void aBodyThatTouchesAllOthersIsNotMultipliedOut() {
        int contacts = 3000;
        TripletBuilder j = CsrMatrix.builder(2 * contacts, 2 * contacts + 1);
        double[] q = new double[2 * contacts];
        for (int row = 0; row < q.length; row++) {
            j.add(row, row, 1).add(row, q.length, -0.01);
            q[row] = Math.sin(row);
        }
        double[] mu = DoubleStream.generate(() -> 0.3).limit(contacts).toArray();
        GramMatrix m = GramMatrix.of(
                j.build(), DoubleStream.generate(() -> 1).limit(q.length + 1).toArray());
        assertThat(solved(ContactProblem.of(2, m, q, mu), Settings.builder())
                        .statistics()
                        .factorizations())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "jacobi, CONVEX",
        "ssor, CONVEX",
        "incomplete-cholesky, CONVEX",
        "amg, CONVEX",
        "ilut, CONVEX",
        "jacobi, COULOMB",
        "ssor, COULOMB",
        "ilu0, COULOMB",
        "ilut, COULOMB"
    })
    void aPreconditionerServesTheCones(String id, FrictionLaw law) {
        ContactProblem problem = ContactOracle.random(3, 40, 5, 3).withLaw(law);
        Statistics statistics = solved(problem, Settings.builder().preconditioner(Preconditioners.parse(id)))
                .statistics();
        assertThat(statistics.preconditioners()).containsExactly(id);
        assertThat(statistics.factorizations()).isZero();
    }

    @Test
    void jacobiInvertsEachContactsBlock() {
        double[][] block = {{2, 1, -1}, {1, 30, 4}, {-1, 4, 5}};
        ContactProblem problem =
                ContactProblem.of(3, CsrMatrix.fromDense(block), new double[] {-1, 5, 2}, new double[] {0.4});
        List<NewtonSolve> solves = new ArrayList<>();
        solved(
                problem.withLaw(FrictionLaw.CONVEX),
                Settings.builder()
                        .preconditioner(Preconditioners.JACOBI)
                        .innerRule(InnerRules.parse("fixed:1e-9"))
                        .trace(solves::add));
        assertThat(solves).isNotEmpty().allMatch(solve -> solve.krylovIterations() <= 1);
    }

    @Test
    void theDefaultRuleSavesInnerIterations() {
        ContactProblem problem = ContactOracle.random(3, 150, 0, 5).withLaw(FrictionLaw.CONVEX);
        Settings.Builder settings = Settings.builder().preconditioner(Preconditioners.JACOBI);
        long inexact = solved(problem, settings).statistics().krylovIterations();
        long exact = solved(problem, settings.innerRule(InnerRules.parse("fixed:1e-10")))
                .statistics()
                .krylovIterations();
        assertThat(inexact).isLessThan(exact);
    }

    @ParameterizedTest
    @CsvSource({"1e8, 1", "1, 1e-10", "1e-6, 1e-3", "1e-8, 1e-4"})
    void otherUnitsGiveTheSameAnswer(double velocityUnit, double impulseUnit) {
        ContactProblem problem = ContactOracle.random(3, 30, 5, 2).withLaw(FrictionLaw.CONVEX);
        CsrMatrix m = entries(problem);
        CsrMatrix scaled = m.withValues(Arrays.stream(m.values())
                .map(value -> value * velocityUnit / impulseUnit)
                .toArray());
        Result result = Slackline.solve(ContactOracle.restated(problem, scaled, velocityUnit, impulseUnit));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        double[] velocities =
                Arrays.stream(result.solution().z()).map(u -> u / velocityUnit).toArray();
        assertThat(velocities)
                .containsExactly(solved(problem, Settings.builder()).solution().z(), within(1e-2));
    }

    @Test
    void anImpulseThatIsTinyOnlyByItsUnitDoesNotPass() {
        CsrMatrix light = UNIT.withValues(new double[] {1e12, 1e12});
        ContactProblem problem = ContactProblem.of(2, light, new double[] {-1, 0}, new double[] {0.5});
        assertThat(problem.check(Solution.of(new double[] {1e-12, 0}, new double[0], new double[2]))
                        .worst())
                .isLessThan(1e-12);
        assertThat(problem.check(Solution.of(new double[] {5e-12, 0}, new double[0], new double[2]))
                        .worst())
                .isGreaterThan(1);
    }

    @Test
    void aStartIsUsedAndThreadsChangeNoBit() {
        ContactProblem problem = ContactOracle.random(3, 400, 10, 4);
        Result first = solved(problem, Settings.builder().threads(1).linearSolver(LinearSolver.DIRECT));
        assertThat(solved(problem, Settings.builder().threads(3).linearSolver(LinearSolver.DIRECT))
                        .solution())
                .isEqualTo(first.solution());
        assertThat(Slackline.solve(problem, Settings.defaults(), first.solution())
                        .statistics()
                        .iterations())
                .isZero();
    }

    @ParameterizedTest
    @EnumSource(FrictionLaw.class)
    void aFailureGivesFiniteImpulsesInTheirCones(FrictionLaw law) {
        // A point between two walls that both overlap it.
        CsrMatrix j = CsrMatrix.fromDense(new double[][] {{1, 0}, {0, 1}, {-1, 0}, {0, 1}});
        ContactProblem squeezed = ContactProblem.of(
                        2, GramMatrix.of(j, new double[] {1, 1}), new double[] {-1, 1, -1, 1}, new double[] {0.5, 0.5})
                .withLaw(law);
        for (LinearSolver solver : LinearSolver.values()) {
            Result result = Slackline.solve(
                    squeezed, Settings.builder().linearSolver(solver).build());
            assertThat(result.status()).isIn(Status.STALLED, Status.ITERATION_LIMIT);
            ContactOracle.assertFeasible(squeezed, result.x());
        }
        assertThat(squeezed.isProvedInfeasibleBy(new double[] {1, 0, 1, 0}, 1e-8))
                .isTrue();
        assertThat(squeezed.isProvedInfeasibleBy(new double[] {1, 0, 0, 0}, 1e-8))
                .isFalse();

        ContactProblem problem = ContactOracle.random(3, 50, 5, 1).withLaw(law);
        Result late = Slackline.solve(
                problem, Settings.builder().timeLimit(Duration.ZERO).build());
        Result brief = Slackline.solve(
                problem,
                Settings.builder()
                        .maxIterations(2)
                        .linearSolver(LinearSolver.DIRECT)
                        .build());
        assertThat(List.of(late.status(), brief.status())).containsExactly(Status.TIME_LIMIT, Status.ITERATION_LIMIT);
        ContactOracle.assertFeasible(problem, late.x());
        ContactOracle.assertFeasible(problem, brief.x());
    }

    @Test
    void noContactsIsNoProblem() {
        assertThat(Slackline.solve(ContactProblem.of(3, CsrMatrix.zero(0, 0), new double[0], new double[0]))
                        .isOptimal())
                .isTrue();
    }

    @Test
    void badDataAreRefusedByName() {
        double[] q = {-1, 0};
        double[] mu = {0.5};
        assertThatThrownBy(() -> ContactProblem.of(2, UNIT, q, new double[] {-0.1}))
                .hasMessage("mu[0] is negative: -0.1");
        assertThatThrownBy(() -> ContactProblem.of(2, UNIT, q, new double[] {Double.NaN}))
                .hasMessage("mu[0] is NaN");
        assertThatThrownBy(() -> ContactProblem.of(2, UNIT, new double[] {0, Double.NaN}, mu))
                .hasMessage("q[1] is NaN");
        assertThatThrownBy(() -> ContactProblem.of(3, UNIT, q, mu)).hasMessage("1 contacts need 3 rows, but M has 2");
        assertThatThrownBy(() -> ContactProblem.of(4, UNIT, q, mu)).hasMessageContaining("2 or 3");
        ContactProblem problem = ContactProblem.of(2, UNIT, q, mu);
        assertThatThrownBy(() -> problem.withBounds(q, q)).hasMessageContaining("has length 2 but needs 0");
        assertThatThrownBy(() -> Slackline.solve(
                        problem, Settings.builder().krylov(KrylovMethod.PCG).build()))
                .hasMessageContaining("use gmres");
        assertThatThrownBy(() -> Slackline.solve(
                        problem,
                        Settings.builder().method(Methods.parse("inexact-kmm")).build()))
                .hasMessageContaining("not for friction");
    }
}
