package dev.slackline.ipm.internal.kkt;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.Listener;
import dev.slackline.ipm.internal.SolveTrace;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.newton.Accuracy;
import dev.slackline.ipm.internal.newton.BlockResidual;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A listener that keeps copies of the Newton systems that one solver was given, each with the accuracy that a Krylov
 * solve of it would be held to. Those of later restarts and auxiliary problems are not kept.
 */
public final class RecordedSystems implements Listener {
    public final List<Matrix> matrices = new ArrayList<>();
    private final Listener host;
    private @Nullable Source source;

    /** One iterate's matrix, by what is its own, and the systems solved with it. */
    public record Matrix(int iteration, double mu, DiagonalScaling scaling, List<Side> sides) {}

    /** A right-hand side, and the norm of the residual that the inner rule allowed for it. */
    @SuppressWarnings("ArrayRecordComponent") // Sides are never compared.
    public record Side(double[] f, double[] g, double allowed) {}

    /** What all the matrices share. */
    public record Source(LinearOperator h, LinearOperator a, boolean monotone) {}

    /** Makes a listener that stops a run when the host's would. */
    public RecordedSystems(Listener host) {
        this.host = host;
    }

    @Override
    public boolean shouldStop() {
        return host.shouldStop();
    }

    public Source source() {
        return requireNonNull(source);
    }

    /** Returns whether a system is the first to be offered, and so may be added. */
    boolean claim(BoundedForm form, boolean monotone) {
        boolean first = source == null;
        source = first ? new Source(form.h(), form.a(), monotone) : source;
        return first;
    }

    void addMatrix(DiagonalScaling scaling, SolveTrace trace) {
        DiagonalScaling copy = new DiagonalScaling(scaling.diagonal.clone(), scaling.delta);
        matrices.add(new Matrix(trace.iteration(), trace.mu(), copy, new ArrayList<>()));
    }

    void addRightHandSide(SparseSystem system, Accuracy accuracy) {
        double[] side = system.plainRightHandSide();
        double norm = Vectors.norm(side);
        Formulation plain = system.formulation(system.shape == SparseSystem.Shape.COUPLED);
        BlockResidual view = new BlockResidual(plain, system.geometry());
        double allowed = norm / accuracy.excess(view.showing(side, norm));
        if (allowed < norm) {
            Side copy = new Side(system.side().f.clone(), system.side().g.clone(), allowed);
            matrices.get(matrices.size() - 1).sides.add(copy);
        }
    }
}
