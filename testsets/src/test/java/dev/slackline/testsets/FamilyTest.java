package dev.slackline.testsets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FamilyTest {
    private static List<Object> data(Problem problem) {
        if (problem instanceof Lcp lcp) {
            return List.of(lcp.operator(), Arrays.hashCode(Vectors.of(lcp.columns(), lcp::offset)));
        }
        if (problem instanceof HorizontalLcp lcp) {
            return List.of(lcp.p(), Arrays.hashCode(lcp.weights()));
        }
        if (problem instanceof Sdp sdp) {
            return List.of(sdp.matrices(), Arrays.hashCode(Vectors.of(sdp.columns(), sdp::cost)));
        }
        Program program = problem instanceof ConicProgram conic ? conic.linearPart() : (Program) problem;
        return List.of(
                program.matrix(),
                Arrays.hashCode(Vectors.of(program.columns(), program::cost)),
                Arrays.hashCode(Vectors.of(program.rows(), program::rowUpper)));
    }

    @ParameterizedTest
    @EnumSource
    void theSeedDecidesTheDataAndTheScaleTheSize(Family family) {
        double scale = switch (family) {
            case COMPLETION, MAX_CUT, TOMOGRAPHY -> 0.2;
            case FACILITY_LOCATION -> 0.04;
            default -> 0.005;
        };
        Problem problem = family.generate(scale, 1);
        assertThat(data(problem))
                .isEqualTo(data(family.generate(scale, 1)))
                .isNotEqualTo(data(family.generate(scale, 2)));
        assertThat((double) family.generate(10 * scale, 1).columns() / problem.columns())
                .isBetween(7.0, 14.0);
    }

    @Property(tries = 100, seed = "1")
    void plantedSolutionsAreExact(@ForAll long seed) {
        for (Planted<?> planted : List.of(
                Planted.linear(9, 12, seed),
                Planted.quadratic(9, 12, 5, seed),
                Planted.complementarity(12, false, seed))) {
            assertThat(planted.problem().check(planted.solution()).worst()).isZero();
        }
    }
}
