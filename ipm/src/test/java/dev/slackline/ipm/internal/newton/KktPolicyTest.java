package dev.slackline.ipm.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.direct.internal.lu.ExcessiveFillException;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The policy's choices, among solvers whose costs the test dictates. A product costs 1. */
class KktPolicyTest {
    private static final double STRONGER_FORECAST = 100;

    private final Session session = new Session(Settings.builder().threads(1).build());
    private boolean strongerFillsIn;

    private final KktPolicy policy = new KktPolicy(new Solvers(), LinearSolver.ITERATIVE, null, session);

    private final class Solvers implements KktSolvers {
        @Override
        public Costs costs() {
            return new Costs(10, 1, false, 0, 1, 2);
        }

        @Override
        public Candidates candidates() {
            Candidate stronger = new Candidate(Preconditioners.BASIS, STRONGER_FORECAST);
            return new Candidates(List.of(new Candidate(Preconditioners.JACOBI, 0), stronger), "", false);
        }

        @Override
        public KktSolver iterative(PreconditionerProvider provider) {
            SystemPreconditioner preconditioner = new SystemPreconditioner() {
                @Override
                public void update() {
                    if (strongerFillsIn && provider == Preconditioners.BASIS) {
                        throw new ExcessiveFillException();
                    }
                }

                @Override
                public void apply(double[] r, double[] z) {
                    System.arraycopy(r, 0, z, 0, r.length);
                }

                @Override
                public long nonzeros() {
                    return 0;
                }
            };
            return new KktSolver(
                    provider.id(), false, null, new ConjugateGradients(10), preconditioner, preconditioner);
        }

        @Override
        public OptionalDouble analyse(double workLimit) {
            return OptionalDouble.empty();
        }

        @Override
        public boolean beatsFactorization(Candidate candidate, double factorWork) {
            return true;
        }

        @Override
        public KktSolver direct(String reason) {
            throw new AssertionError("a factorization under 'iterative'");
        }

        @Override
        public KktSolver dense() {
            return direct("");
        }
    }

    /** Returns the solver of the iterate that follows one with so much Krylov work. */
    private String after(double work) {
        policy.countWork(work);
        policy.beginIterate();
        return policy.solver().id();
    }

    @Test
    void aStrongerPreconditionerThatPaysIsKept() {
        assertThat(List.of(after(0), after(50), after(150), after(60), after(1000)))
                .containsExactly("jacobi", "jacobi", "basis", "basis", "basis");
    }

    @Test
    void oneThatFailsItsTrialWaitsUntilTheWeakerCostsAsMuch() {
        assertThat(List.of(after(0), after(150), after(900), after(800), after(1000)))
                .containsExactly("jacobi", "basis", "jacobi", "jacobi", "basis");
    }

    @Test
    void otherMethodsMustBeatTheLeastForecastOfAnyLinearSolver() {
        assertThat(policy.outlook()).isEqualTo(Outlook.UNKNOWN);
        after(0);
        policy.countWork(40);
        assertThat(policy.outlook()).isEqualTo(new Outlook(40, 40, false));
        policy.countWork(110);
        assertThat(policy.outlook())
                .as("the stronger one is due")
                .isEqualTo(new Outlook(150, STRONGER_FORECAST, false));
        policy.beginIterate();
        policy.countWork(900);
        assertThat(policy.outlook()).as("it is on trial").isEqualTo(new Outlook(1050, 150, false));
    }

    @Test
    void oneThatFillsInIsLeftOnTheSameIterate() {
        strongerFillsIn = true;
        assertThat(List.of(after(0), after(150))).containsOnly("jacobi");
        strongerFillsIn = false;
        assertThat(List.of(after(400), after(700))).containsExactly("jacobi", "basis");
    }
}
