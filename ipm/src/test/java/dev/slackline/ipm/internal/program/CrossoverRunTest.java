package dev.slackline.ipm.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.Session;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CrossoverRunTest {
    /** Transport between two sets of 40 points, with random costs. */
    private static Program transport() {
        int side = 40;
        TripletBuilder a = CsrMatrix.builder(2 * side, side * side);
        for (int j = 0; j < side * side; j++) {
            a.add(j / side, j, 1);
            a.add(side + j % side, j, 1);
        }
        double[] b = Vectors.of(2 * side, i -> 1 + i % side % 3);
        return Program.minimize(new Random(3).doubles((long) side * side).toArray())
                .subjectTo(a.build(), b, b)
                .build();
    }

    @Test
    void itFinishesThePointOfFirstOrderStepsThatHaveNotPassed() {
        Program program = transport();
        try (Session session = new Session(Settings.builder().threads(1).build())) {
            session.begin();
            Contender firstOrder = new FirstOrderRun(program, 1e-9, session);
            Contender heir = null;
            while (heir == null) {
                assertThat(firstOrder.advance()).isNull();
                heir = firstOrder.pause();
            }
            assertThat(firstOrder.pause()).as("a second heir").isNull();
            Solution vertex = null;
            while (vertex == null && Double.isFinite(heir.workLeft())) {
                vertex = heir.advance();
            }
            assertThat(program.check(vertex).worst()).isLessThan(1e-12);
            assertThat(session.statistics().simplexSteps()).isLessThan(40);
        }
    }
}
