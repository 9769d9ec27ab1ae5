package dev.slackline.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.direct.internal.blocks.BlockAlgebra;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.direct.internal.blocks.SchurMatrix;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreconditionerContractTest {
    private static PreconditionerContract of(PreconditionerProvider kind) {
        return new PreconditionerContract() {
            @Override
            protected PreconditionerProvider provider() {
                return kind;
            }

            @Override
            protected List<Sample> samples() {
                return kind == Preconditioners.LOW_RANK ? List.of(schurSample()) : super.samples();
            }
        };
    }

    /** Constraints on the first three diagonals, and a scaling matrix with one eigenvalue that grows. */
    private static Sample schurSample() {
        int n = 12;
        BlockLayout layout = new BlockLayout(n);
        TripletBuilder constraints = CsrMatrix.builder(3 * n, n * n);
        for (int k = 0; k < 3 * n; k++) {
            int other = (k % n + k / n) % n;
            constraints.add(k, k % n * n + other, 1).add(k, other * n + k % n, 1);
        }
        SchurMatrix schur = new SchurMatrix(layout, constraints.build(), Workers.serial());
        new BlockAlgebra(layout).addToDiagonal(1, schur.left);
        Runnable grow = () -> {
            Arrays.setAll(schur.left, k -> schur.left[k] + 3 * Math.sin(k / n + 1) * Math.sin(k % n + 1));
            Vectors.copy(schur.left, schur.right);
        };
        grow.run();
        return new Sample("a Schur matrix", SystemMatrix.shifted(schur, new double[3 * n], Workers.serial()), grow);
    }

    private static PreconditionerContract ofFaulty(Preconditioner faulty) {
        return of(PreconditionerProvider.of("faulty", matrix -> new SystemPreconditioner() {
            @Override
            public void update() {}

            @Override
            public void apply(double[] r, double[] z) {
                faulty.apply(r, z);
            }
        }));
    }

    @ParameterizedTest
    @EnumSource
    void allOursKeepIt(Preconditioners kind) {
        PreconditionerContract contract = of(kind);
        contract.isLinear();
        contract.keepsToItsArrays();
        contract.isRepeatable();
        if (kind != Preconditioners.ILUT) {
            contract.isSymmetricAndPositiveDefinite();
        }
    }

    @Test
    void eachFaultIsCaught() {
        assertThatThrownBy(ofFaulty((r, z) -> Arrays.setAll(z, i -> Math.signum(r[i])))::isLinear)
                .hasMessageContaining("not linear");
        assertThatThrownBy(ofFaulty((r, z) -> Arrays.setAll(z, i -> -r[i]))::isSymmetricAndPositiveDefinite)
                .hasMessageContaining("not positive");
        assertThatThrownBy(
                        ofFaulty((r, z) -> Arrays.setAll(z, i -> r[i] + r[0] / 1000))::isSymmetricAndPositiveDefinite)
                .hasMessageContaining("not symmetric");
        assertThatThrownBy(ofFaulty((r, z) -> Arrays.setAll(z, i -> z[i] + r[i]))::keepsToItsArrays)
                .hasMessageContaining("what it held");
        assertThatThrownBy(ofFaulty((r, z) -> r[0] = 7)::keepsToItsArrays).hasMessageContaining("changes r");
        SplittableRandom shared = new SplittableRandom(1);
        assertThatThrownBy(ofFaulty((r, z) -> Arrays.setAll(z, i -> r[i] * shared.nextDouble()))::isRepeatable)
                .hasMessageContaining("does not repeat");
        assertThatThrownBy(of(PreconditionerProvider.of("picky", Preconditioners.LOW_RANK::create))::isLinear)
                .hasMessageContaining("refuses every sample");
    }
}
