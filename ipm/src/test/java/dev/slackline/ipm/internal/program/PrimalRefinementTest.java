package dev.slackline.ipm.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrimalRefinementTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Each x(k+1) is at most growth times x(k), and x(0) is 0, so all must be 0. A last, huge x sets the objective. */
    private static Program chain(int links, double growth) {
        TripletBuilder a = CsrMatrix.builder(links + 1, links + 2);
        for (int k = 0; k < links; k++) {
            a.add(k, k + 1, 1).add(k, k, -growth);
        }
        a.add(links, links + 1, -1).add(links, links, 1);
        return Program.minimize(Vectors.of(links + 2, j -> j > links ? 1 : 0))
                .subjectTo(
                        a.build(),
                        Vectors.filled(links + 1, -INFINITY),
                        Vectors.of(links + 1, i -> i < links ? 0 : -1e9))
                .bounds(new double[links + 2], Vectors.of(links + 2, j -> j == 0 ? 0 : INFINITY))
                .build();
    }

    private static Termination<Solution> refined(int links, double growth, double violation) {
        Program program = chain(links, growth);
        double[] x = Vectors.of(links + 2, j -> j == 0 ? 0 : j > links ? 1e9 : violation * Math.pow(growth, j - 1));
        double[] y = Vectors.of(links + 1, i -> i < links ? 0 : -1);
        double[] z = Vectors.of(links + 2, j -> j == links ? 1 : 0);
        try (Session session = new Session(Settings.builder().threads(1).build())) {
            session.begin();
            ProgramVerifier verifier = new ProgramVerifier(program, session.workers());
            Termination<Solution> termination = new Termination<>(verifier, 1e-8);
            termination.offer(Solution.of(x, y, z));
            assertThat(termination.claim()).isNull();
            PrimalRefinement.tryOn(verifier, termination, session);
            return termination;
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 13", "6, 2", "40, 1"})
    void removesAViolationThatAChainOfRowsHasMultiplied(int links, double growth) {
        Termination<Solution> termination = refined(links, growth, 1e-6);
        assertThat(termination.claim()).isEqualTo(Status.OPTIMAL);
        double[] x = termination.best().x();
        for (int k = 0; k < links; k++) {
            assertThat(x[k + 1] - growth * x[k]).isLessThanOrEqualTo(1e-8);
        }
        assertThat(x[links + 1]).isCloseTo(1e9, within(1.0));
    }

    @Test
    void leavesAPointThatIsFarFromFeasible() {
        assertThat(refined(3, 2, 0.1).claim()).isNull();
    }
}
