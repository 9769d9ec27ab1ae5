package dev.slackline.ipm.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.kkt.BlockScaling;
import dev.slackline.ipm.internal.kkt.DiagonalScaling;
import dev.slackline.ipm.internal.kkt.RightHandSide;
import dev.slackline.ipm.internal.kkt.SchurSystem;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.ipm.internal.method.Progress;
import dev.slackline.ipm.internal.method.StepLengths;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every cone owes the method. Each is started at s = 2e and z = 3e, on a problem with one equation. */
class ConesTest {
    private static final Accuracy EXACT = residual -> residual.norm(NewtonResidual.Norm.TWO) / 1e-12;

    private record Placed<S>(LocalPath<S> cone, NewtonSolver<S, RightHandSide> solver) {
        void aimAt(double mu) {
            if (cone instanceof BoundedPath bounded) {
                bounded.startAtUnit(2, 3);
            } else {
                ((SemidefinitePath) cone).startAtUnit(2, 3);
            }
            solver.prepare(cone.scaling());
            assertThat(solver.solve(cone.aimAt(mu), EXACT).isAccepted()).isTrue();
            cone.complete();
        }
    }

    static Stream<Placed<?>> cones() {
        return Stream.of(orthant(), semidefinite(false), semidefinite(true));
    }

    private static Session session() {
        Session session = new Session(Settings.builder().threads(1).build());
        session.begin();
        return session;
    }

    private static Placed<DiagonalScaling> orthant() {
        BoundedForm form = new BoundedForm(
                CsrMatrix.zero(3, 3), CsrMatrix.fromDense(new double[][] {{1, 2, 1}}), Workers.serial());
        Arrays.fill(form.upper, Double.POSITIVE_INFINITY);
        Vectors.copy(new double[] {1, 5, 9}, form.cost);
        form.rightHandSide[0] = 1;
        Iterate iterate = new Iterate(form);
        return new Placed<>(new BoundedPath(iterate, new Progress(iterate)), SparseNewtonSolver.of(form, session()));
    }

    /** A dense block of order 2 and a diagonal one of order 1. */
    private static Placed<BlockScaling> semidefinite(boolean nesterovTodd) {
        BlockLayout layout = new BlockLayout(new int[] {2, -1});
        CsrMatrix a = CsrMatrix.fromDense(new double[][] {{1, 0.5, 0.5, 2, 1}});
        BoundedForm form = BoundedForm.inCone(3, a, Workers.serial());
        Vectors.copy(new double[] {1, -2, -2, 5, 9}, form.cost);
        form.rightHandSide[0] = 1;
        return new Placed<>(
                new SemidefinitePath(new Iterate(form), layout, nesterovTodd),
                SchurSystem.solver(layout, a, session()));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void multiplesOfTheUnitElementAreOnTheCentralPath(Placed<?> placed) {
        placed.aimAt(0);
        assertThat(productsAfter(placed.cone, 0, 0)).containsExactly(new double[] {6, 6, 6}, within(1e-12));
        assertThat(placed.cone.iterate.mu()).isEqualTo(6);
    }

    @ParameterizedTest
    @MethodSource("cones")
    void aShortStepTakesEveryProductTowardsItsAim(Placed<?> placed) {
        placed.aimAt(1);
        double step = 1e-6;
        assertThat(DoubleStream.of(productsAfter(placed.cone, step, step))
                        .map(product -> (product - 6) / step)
                        .toArray())
                .containsExactly(new double[] {-5, -5, -5}, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void theLongestStepEndsOnTheBoundary(Placed<?> placed) {
        placed.aimAt(0);
        Direction direction = placed.cone.direction();
        for (double share : new double[] {0.999, 1.001}) {
            double[] ofPrimal = productsAfter(placed.cone, share * direction.primalLimit, 0);
            assertThat(DoubleStream.of(ofPrimal).allMatch(product -> product > 0))
                    .isEqualTo(share < 1);
            double[] ofDual = productsAfter(placed.cone, 0, share * direction.dualLimit);
            assertThat(DoubleStream.of(ofDual).allMatch(product -> product > 0)).isEqualTo(share < 1);
        }
    }

    @ParameterizedTest
    @MethodSource("cones")
    void aMoveLeavesTheGapAndTheInfeasibilitiesThatItPromised(Placed<?> placed) {
        placed.aimAt(1);
        Iterate iterate = placed.cone.iterate;
        StepLengths steps = new StepLengths(false);
        placed.cone.reach(0.5, steps);
        double[] promised = {
            placed.cone.gapAfter(steps.primal(), steps.dual()),
            (1 - steps.primal()) * iterate.primalInfeasibility(),
            (1 - steps.dual()) * iterate.dualInfeasibility()
        };
        placed.cone.move(steps);
        assertThat(new double[] {iterate.gap(), iterate.primalInfeasibility(), iterate.dualInfeasibility()})
                .containsExactly(promised, within(1e-9));
    }

    private static double[] productsAfter(LocalPath<?> path, double primal, double dual) {
        return path instanceof BoundedPath bounded
                ? bounded.productsAfter(primal, dual)
                : ((SemidefinitePath) path).productsAfter(primal, dual);
    }
}
