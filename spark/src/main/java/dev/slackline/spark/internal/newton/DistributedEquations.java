package dev.slackline.spark.internal.newton;

import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.NewtonSystem;
import dev.slackline.ipm.internal.newton.RowGeometry;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.shard.AllSlices;
import dev.slackline.spark.internal.shard.Slice;
import dev.slackline.spark.internal.shard.StepFigures;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Products;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * (A W A' + delta) dy = g - A W f, and dx = W (f + A' dy). The driver has g and dy, and the slices have W, f and dx. So
 * the scaling that is passed is delta alone, and the right-hand side g alone.
 */
public final class DistributedEquations extends Formulation implements NewtonSystem<Double, double[]> {
    final AllSlices slices;
    final WorkModel work;
    final AssembledMatrix assembled;
    private final RowGeometry geometry;
    private double delta;
    private double[] g = {};
    private @Nullable StepFigures figures;

    @SuppressWarnings("ArrayRecordComponent")
    private record Corrected(double[] image, StepFigures figures) implements Serializable {
        Corrected merge(Corrected other) {
            return new Corrected(Merge.sum(image, other.image), figures.merge(other.figures));
        }
    }

    public DistributedEquations(AllSlices slices, WorkModel work, Workers workers) {
        super(0, slices.rows(), work.product());
        this.slices = slices;
        this.work = work;
        assembled = new AssembledMatrix(slices, work);
        geometry = new RowGeometry(
                slices::rows, shifts -> SystemMatrix.shifted(assembled.unweighted(), shifts, workers), workers);
    }

    @Override
    public void setScaling(Double newDelta) {
        delta = newDelta;
    }

    @Override
    public void setRightHandSide(double[] newG) {
        g = newG;
    }

    @Override
    public void complete(KktSolver solver, Accuracy accuracy, boolean accepted) {}

    @Override
    public RowGeometry geometry() {
        return geometry;
    }

    @Override
    public LinearOperator operator() {
        return Products.symmetric(residual.length, this::multiply);
    }

    @Override
    public void begin() {
        figures = null;
        slices.update(Slice::recover);
        formResidual(slices.ask(Slice::image, Merge::sum));
    }

    /** Most corrections are the last of their solve, so the same job finds ds, dz and the longest steps. */
    @Override
    public void correct(double[] correction) {
        slices.update(slice -> {
            slice.correct(correction);
            slice.orthant.complete();
        });
        Corrected corrected =
                slices.ask(slice -> new Corrected(slice.image(), StepFigures.of(slice)), Corrected::merge);
        figures = corrected.figures;
        formResidual(corrected.image);
    }

    @Override
    public double rightHandSideNorm() {
        double[] weighted = slices.ask(Slice::weightedSide, Merge::sum);
        return Vectors.norm(Vectors.of(g.length, i -> g[i] - weighted[i]));
    }

    /** Completes the direction of the last solve, and returns its figures. */
    public StepFigures completeDirection() {
        if (figures == null) {
            slices.update(slice -> slice.orthant.complete());
            figures = slices.ask(StepFigures::of, StepFigures::merge);
        }
        return figures;
    }

    double delta() {
        return delta;
    }

    private void multiply(double[] v, double[] product) {
        double[] sum = slices.ask(slice -> slice.normalProduct(v), Merge::sum);
        Arrays.setAll(product, i -> sum[i] + delta * v[i]);
    }

    private void formResidual(double[] image) {
        double[] dy = slices.own.direction().dy;
        Arrays.setAll(residual, i -> g[i] - image[i] - delta * dy[i]);
    }
}
