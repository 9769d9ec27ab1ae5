package dev.slackline.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.Slackline;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Statistics;
import dev.slackline.ipm.Status;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Family;
import dev.slackline.testsets.Planted;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import no.uib.cipr.matrix.UpperSymmDenseMatrix;
import no.uib.cipr.matrix.sparse.ICC;
import no.uib.cipr.matrix.sparse.ILU;
import org.junit.jupiter.api.Test;

class MatrixLibrariesTest {
    @Property(tries = 50, seed = "1")
    void matricesAndVectorsSurviveTheTripAndMultiplyAlike(@ForAll long seed) {
        Planted<Program> planted = Planted.linear(7, 9, seed);
        CsrMatrix a = planted.problem().matrix();
        double[] x = planted.solution().x();
        double[] expected = Vectors.of(7, i -> a.rowDot(i, x));

        assertThat(Mtj.toCsr(Mtj.toMatrix(a))).isEqualTo(a);
        assertThat(La4j.toCsr(La4j.toMatrix(a))).isEqualTo(a);
        assertThat(La4j.toCsr(La4j.toMatrix(a).toDenseMatrix())).isEqualTo(a);
        assertThat(La4j.toCsr(La4j.toMatrix(a).toColumnMajorSparseMatrix())).isEqualTo(a);
        assertThat(Mtj.toArray(Mtj.toMatrix(a).mult(Mtj.toVector(x), Mtj.toVector(new double[7]))))
                .containsExactly(expected, within(0.0));
        assertThat(La4j.toArray(La4j.toMatrix(a).multiply(La4j.toVector(x)))).containsExactly(expected, within(0.0));
    }

    @Test
    void aSymmetricMatrixArrivesWithBothTriangles() {
        UpperSymmDenseMatrix half = new UpperSymmDenseMatrix(2);
        half.set(0, 1, 3);
        assertThat(Mtj.toCsr(half)).isEqualTo(CsrMatrix.fromDense(new double[][] {{0, 3}, {3, 0}}));
    }

    @Test
    void mtjPreconditionersBeatJacobiInsideTheInteriorMethod() {
        Problem membrane = Family.OBSTACLE2D.generate(0.002, 1);
        Statistics jacobi = Slackline.solve(
                        membrane,
                        Settings.builder()
                                .preconditioner(Preconditioners.JACOBI)
                                .build())
                .statistics();
        for (PreconditionerProvider provider :
                List.of(Mtj.provider("mtj-ilu", ILU::new), Mtj.provider("mtj-icc", ICC::new))) {
            Result result = Slackline.solve(
                    membrane, Settings.builder().preconditioner(provider).build());
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.statistics().preconditioners()).containsExactly(provider.id());
            assertThat(result.statistics().krylovIterations()).isLessThan(jacobi.krylovIterations() / 2);
        }
    }
}
