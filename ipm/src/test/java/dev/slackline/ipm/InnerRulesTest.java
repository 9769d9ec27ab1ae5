package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.Slackline;
import dev.slackline.direct.internal.dense.DenseFactorization;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRuleProvider;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.ipm.rules.OuterIterate;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each accepted direction is held to its rule, restated here, on a residual computed apart from the solver's. */
class InnerRulesTest {
    private static final Program LATTICE = Trace.lattice(8);

    /** No rule asks for less than a tenth of the final tolerance in each block. */
    private static final double FLOOR = 0.1 * Trace.TOLERANCE;

    private static Settings.Builder kmm(String rule) {
        return Settings.builder()
                .method(InexactKmm.defaults(InexactKmm.Variant.PLAIN))
                .preconditioner(Preconditioners.JACOBI)
                .innerRule(InnerRules.parse(rule));
    }

    @ParameterizedTest
    @CsvSource({
        "gap, 1e-3",
        "gap-normalised, 0.9",
        "gap-plus-infeasibility, 0.002",
        "gap-l2, 0.01",
        "gap-l1, 0.01",
        "gap-linf, 1e-4",
        "absolute-sequence, 0.3",
        "blockwise-relative, 0.9",
        "max-infeasibility, 0.1",
        "primal-infeasibility, 0.1",
        "summable-pinv, 0.5",
        "summable-sigma-min, 0.5"
    })
    void everyDirectionMeetsItsRule(String id, double eta) {
        for (KrylovMethod krylov : List.of(KrylovMethod.PCG, KrylovMethod.MINRES)) {
            Trace trace = new Trace(LATTICE, kmm(id + ":" + eta).krylov(krylov).build(), 12);
            double[] shares = trace.steps.stream()
                    .filter(step -> Math.max(Vectors.norm(step.rp()), Vectors.norm(step.rd())) > FLOOR)
                    .mapToDouble(step -> shareOfAllowance(id, eta, step, trace))
                    .toArray();
            assertThat(Vectors.maxAbs(shares))
                    .as("%s: inexact, but within the rule", krylov)
                    .isBetween(1e-3, 1 + 1e-6);
        }
    }

    private static double shareOfAllowance(String id, double eta, Trace.Step step, Trace trace) {
        Trace.State at = step.from();
        Trace.State first = trace.steps.get(0).from();
        double rp = Vectors.norm(step.rp());
        double rd = Vectors.norm(step.rd());
        double r = Math.hypot(rp, rd);
        double decay = Math.pow(eta, step.number() + 1);
        double summable = eta * 1000 * at.theta() * 0.01 * Math.pow(0.9, step.number());
        return switch (id) {
            case "gap", "gap-l2" -> r / (eta * at.gap());
            case "gap-normalised" -> r / (eta * Math.min(1, 1 / at.multipliers()) * at.gap());
            case "gap-plus-infeasibility" -> r / (eta * (at.xi() + at.zeta() + at.gap()));
            case "gap-l1" -> Vectors.sumAbs(step.both()) / (eta * at.gap());
            case "gap-linf" -> Vectors.maxAbs(step.both()) / (eta * at.gap());
            case "absolute-sequence" -> blockwise(rp, decay * first.xi(), rd, decay * first.zeta());
            case "blockwise-relative" -> blockwise(rp, (1 - eta) * at.xi(), rd, (1 - eta) * at.zeta());
            case "max-infeasibility" -> r / (eta * Math.max(at.xi(), at.zeta()));
            case "primal-infeasibility" -> blockwise(rp, eta * at.xi(), rd, eta * at.zeta());
            default -> Math.max(pseudoInverseNorm(trace.a, step.rp()), rd) / summable;
        };
    }

    private static double blockwise(double rp, double primalAllowance, double rd, double dualAllowance) {
        return Math.max(rp / Math.max(FLOOR, primalAllowance), rd / Math.max(FLOOR, dualAllowance));
    }

    private static double pseudoInverseNorm(CsrMatrix a, double[] r) {
        CsrMatrix gram = a.times(a.transpose());
        double[] solved = new double[r.length];
        DenseFactorization.lu(r.length, Vectors.of(r.length * r.length, k -> gram.get(k / r.length, k % r.length)))
                .solve(r, solved);
        return Math.sqrt(Vectors.dot(r, solved));
    }

    @Test
    void theDefaultMethodMeetsTheDefaultRule() {
        Trace trace = new Trace(
                LATTICE,
                Settings.builder().preconditioner(Preconditioners.JACOBI).build(),
                30);
        Trace.State first = trace.steps.get(0).from();
        double perGap = 0.1 * Math.max(trace.rightHandSideNorm, first.xi()) / first.gap();
        assertThat(trace.steps)
                .hasSizeBetween(4, 20)
                .allSatisfy(step -> assertThat(Vectors.norm(step.rp()))
                        .isLessThanOrEqualTo(perGap * step.from().gap() + FLOOR));
    }

    @Test
    void theorem31HoldsAlongARunThatStaysInTheNeighbourhood() {
        Trace trace = new Trace(LATTICE, kmm("gap:0.001").build(), 100);
        assertThat(trace.steps).hasSizeBetween(10, 60).allSatisfy(step -> {
            ToDoubleFunction<Trace.State> psi = at -> Math.max(at.gap(), Math.max(at.xi(), at.zeta()));
            assertThat(psi.applyAsDouble(step.to()))
                    .isLessThanOrEqualTo((1 - step.length() * (1 - 0.95)) * psi.applyAsDouble(step.from()));
            assertThat(step.slope())
                    .as("(3.3)")
                    .isCloseTo(-(1 - 0.1) * step.from().gap(), withinPercentage(1e-6));
            assertThat(step.to().leastProduct())
                    .as("(2.19)")
                    .isGreaterThanOrEqualTo(1e-3 * step.to().gap() / LATTICE.columns());
        });
    }

    @Test
    void theorem32HoldsAlongARun() {
        double eta = 0.00225;
        assertThat(new Trace(LATTICE, kmm("gap-plus-infeasibility:" + eta).build(), 100).steps)
                .hasSizeBetween(10, 99)
                .allSatisfy(step -> {
                    ToDoubleFunction<Trace.State> psi = at -> at.gap() + at.xi() + at.zeta();
                    double factor = 1 - step.length() * (1 - 0.95) + 2 * eta;
                    assertThat(psi.applyAsDouble(step.to()))
                            .isLessThanOrEqualTo(factor * psi.applyAsDouble(step.from()));
                });
    }

    @Test
    void aShiftedDirectionMeetsBothFeasibilityRows() {
        Settings settings = Settings.builder()
                .method(InexactKmm.defaults(InexactKmm.Variant.RESIDUAL_SHIFT))
                .build();
        assertThat(new Trace(LATTICE, settings, 100).steps)
                .hasSizeBetween(10, 60)
                .allSatisfy(step -> assertThat(Vectors.maxAbs(step.both())).isLessThan(FLOOR));
    }

    @Test
    void thePapersMethodTakesAboutThePrototypesWorkOnTheLargeLattice() {
        Result result = Answers.solve(
                Trace.lattice(30), kmm("gap:0.001").presolve(false).scaling(false));
        assertThat(result.objective()).isCloseTo(3793, within(1e-3));
        assertThat(result.statistics().iterations()).isBetween(25, 45);
        assertThat(result.statistics().krylovIterations()).isBetween(4000L, 15_000L);
    }

    @Test
    void theMixedMethodFactorsInEveryOtherIteration() {
        Statistics work = Answers.solve(LATTICE, Settings.builder().method(Methods.parse("inexact-kmm-mixed")))
                .statistics();
        assertThat(work.directSteps()).isEqualTo((work.iterations() + 1) / 2);
        assertThat(work.krylovIterations()).isPositive();
    }

    @ParameterizedTest
    @MethodSource("ids")
    void everyRuleLeadsTheDefaultMethodToTheOptimum(String id) {
        Result result = Answers.solve(
                LATTICE,
                Settings.builder().preconditioner(Preconditioners.BASIS).innerRule(InnerRules.parse(id)));
        assertThat(result.objective()).isCloseTo(Slackline.solve(LATTICE).objective(), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gap:1",
                "gap:-0.1",
                "gap-l2:0.5",
                "gap-linf:0.01",
                "gap-plus-infeasibility:0.1",
                "fixed:0",
                "adaptive:2"
            })
    void aValueOutsideTheAdmissibleRangeIsRefused(String rule) {
        assertThatThrownBy(() -> Slackline.solve(LATTICE, kmm(rule).build()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'" + rule.substring(0, rule.indexOf(':')) + "'");
    }

    @Test
    void theMethodsParametersMustBeInOrder() {
        assertThatThrownBy(() -> Methods.withParameters(Methods.parse("inexact-kmm"), Map.of("beta1", "0.92")))
                .hasMessageContaining("beta2");
    }

    static Stream<String> ids() {
        return InnerRules.all().stream().map(InnerRuleProvider::id);
    }

    @Test
    void aSettledStepEndsASolveThatTheResidualWouldNot() {
        for (Problem problem : List.of(Family.TRANSPORT.generate(0.002, 1), Family.OBSTACLE2D.generate(0.005, 1))) {
            List<Integer> settledAt = new ArrayList<>();
            InnerRule watched = new InnerRule() {
                @Override
                public double excess(OuterIterate at, NewtonResidual residual) {
                    throw new AssertionError("the solver asks the running rule");
                }

                @Override
                public InnerRule startingFrom(OuterIterate start) {
                    InnerRule settling = InnerRules.parse("settled-step:0.05").startingFrom(start);
                    InnerRule neverSettling =
                            InnerRules.parse("settled-step:1e-300").startingFrom(start);
                    return (at, residual) -> {
                        double excess = settling.excess(at, residual);
                        if (neverSettling.excess(at, residual) > 1 && excess <= 1) {
                            settledAt.add(residual.innerIteration());
                        }
                        return excess;
                    };
                }
            };
            Settings settings = Settings.builder()
                    .preconditioner(Preconditioners.JACOBI)
                    .innerRule(watched)
                    .build();
            assertThat(Slackline.solve(problem, settings).status()).isEqualTo(Status.OPTIMAL);
            assertThat(settledAt).isNotEmpty().allMatch(step -> step > 5);
        }
    }

    @Test
    void deflationSavesInnerIterations() {
        Problem problem = Family.OBSTACLE2D.generate(0.02, 1);
        Settings.Builder exact =
                Settings.builder().preconditioner(Preconditioners.JACOBI).innerRule(InnerRules.fixed(1e-8));
        Result plain = Slackline.solve(problem, exact.build());
        Result deflated =
                Slackline.solve(problem, exact.krylov(KrylovMethod.DEFLATED_PCG).build());
        assertThat(deflated.status()).isEqualTo(Status.OPTIMAL);
        assertThat(deflated.statistics().krylovIterations())
                .isLessThan(plain.statistics().krylovIterations());
    }
}
