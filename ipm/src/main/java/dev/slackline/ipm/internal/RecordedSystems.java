package dev.slackline.ipm.internal;

import dev.slackline.sparse.LinearOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Copies of the Newton systems that one solver was given. Those of later restarts and auxiliary problems are not kept. */
public final class RecordedSystems {
    public final List<Matrix> matrices = new ArrayList<>();
    private @Nullable Parts parts;

    /** What all the matrices share. */
    public record Parts(LinearOperator h, LinearOperator a, boolean monotone) {}

    /** One iterate's matrix, by what is its own, and the systems solved with it. */
    public static final class Matrix {
        public final int iteration;
        public final double mu;
        public final double[] diagonal;
        public final double delta;
        public final List<RightHandSide> sides = new ArrayList<>();

        public Matrix(int iteration, double mu, double[] diagonal, double delta) {
            this.iteration = iteration;
            this.mu = mu;
            this.diagonal = diagonal.clone();
            this.delta = delta;
        }
    }

    /** A right-hand side, and the norm of the residual that the inner rule allowed for it. */
    public static final class RightHandSide {
        public final double[] f;
        public final double[] g;
        public final double allowed;

        public RightHandSide(double[] f, double[] g, double allowed) {
            this.f = f.clone();
            this.g = g.clone();
            this.allowed = allowed;
        }
    }

    /** Returns whether the caller is the first to offer its systems, and so may add them. */
    public boolean claim(Parts offered) {
        boolean first = parts == null;
        parts = first ? offered : parts;
        return first;
    }

    public Optional<Parts> parts() {
        return Optional.ofNullable(parts);
    }
}
