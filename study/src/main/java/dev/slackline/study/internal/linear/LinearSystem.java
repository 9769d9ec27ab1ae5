package dev.slackline.study.internal.linear;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.NewtonSolve;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.Outcome;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.internal.factor.CompleteFactor;
import dev.slackline.preconditioners.internal.factor.CompleteLu;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.names.Ids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Ax = b with a square A, to be solved with the Krylov method and the preconditioner of some settings. */
public final class LinearSystem {
    private static final double DEFAULT_TOLERANCE = 1e-8;
    private static final int DEFAULT_ITERATION_LIMIT = 10_000;

    /** A preconditioner counts as symmetric if u'Pv and v'Pu agree to this share. */
    private static final double SYMMETRY = 1e-6;

    private final CsrMatrix matrix;
    private final double[] b;
    private final MatrixKind kind;

    public LinearSystem(CsrMatrix matrix, double[] b) {
        Checks.requireSquare("the matrix", matrix.rows(), matrix.columns());
        Checks.requireLength("the right-hand side", b.length, matrix.rows());
        Checks.requireFinite("b", b);
        this.matrix = matrix;
        this.b = b.clone();
        kind = MatrixKind.of(matrix);
    }

    /** Takes b = Ax for an x drawn from (-1, 1) with the seed 1. */
    public static LinearSystem withRandomSolution(CsrMatrix matrix) {
        double[] x = new SplittableRandom(1).doubles(matrix.columns(), -1, 1).toArray();
        return new LinearSystem(matrix, Vectors.of(matrix.rows(), i -> matrix.rowDot(i, x)));
    }

    public CsrMatrix matrix() {
        return matrix;
    }

    /**
     * Solves from a zero guess. The settings' iteration limit is on the Krylov method.
     *
     * @throws IllegalArgumentException with the reason, if the method or the preconditioner does not suit the matrix
     */
    public LinearSolution solve(Settings settings) {
        kind.requireSuits(settings.krylov());
        PreconditionerProvider provider = provider(settings);
        List<NewtonSolve> figures = new ArrayList<>();
        try (Session session =
                new Session(settings.toBuilder().trace(figures::add).build())) {
            session.begin();
            Attempt attempt = new Attempt(provider, session);
            String status = attempt.run();
            double residual = attempt.residualNorm == 0 ? 0 : attempt.residualNorm / Vectors.norm(b);
            Solution solution = Solution.of(attempt.x, new double[0], new double[b.length]);
            return new LinearSolution(solution, status, attempt.method, residual, figures.get(0));
        }
    }

    private PreconditionerProvider provider(Settings settings) {
        if (settings.linearSolver() == LinearSolver.DENSE) {
            throw new IllegalArgumentException("dense is not for a plain linear system; use direct");
        }
        PreconditionerProvider provider = settings.linearSolver() == LinearSolver.DIRECT
                ? PreconditionerProvider.of("direct", this::completeFactor)
                : settings.preconditioner().orElseGet(() -> kind.usualPreconditioner(matrix));
        MatrixKind.requireSuits(matrix, provider);
        return provider;
    }

    private SystemPreconditioner completeFactor(SystemMatrix system) {
        return kind == MatrixKind.POSITIVE ? CompleteFactor.withoutBorder(system) : new CompleteLu(system);
    }

    /** One solve's state. */
    private final class Attempt {
        final double[] x = new double[b.length];
        KrylovMethod method;
        double residualNorm = Vectors.norm(b);
        private final PreconditionerProvider provider;
        private final Session session;
        private final boolean isChosen;
        private final double allowed;
        private @Nullable SystemPreconditioner used;
        private double stepWork;

        Attempt(PreconditionerProvider provider, Session session) {
            this.provider = provider;
            this.session = session;
            isChosen = session.settings().krylov() != KrylovMethod.AUTO;
            method = isChosen ? session.settings().krylov() : kind.usualKrylov();
            allowed = session.settings().tolerance().orElse(DEFAULT_TOLERANCE) * residualNorm;
        }

        String run() {
            Outcome outcome;
            try {
                outcome = iterate(prepared());
            } catch (CancellationException stopped) {
                outcome = Outcome.CANCELLED;
            }
            session.trace().finish(provider.id(), outcome == Outcome.CONVERGED, allowed, residualNorm, used);
            return switch (outcome) {
                case CANCELLED -> session.stopReason().id();
                case LIMIT -> Status.ITERATION_LIMIT.id();
                default -> Ids.of(outcome);
            };
        }

        private Preconditioner prepared() {
            double[] shifts = new double[b.length];
            long start = session.trace().now();
            SystemPreconditioner preconditioner = provider.create(
                    kind == MatrixKind.POSITIVE
                            ? SystemMatrix.shifted(matrix, shifts, session.workers())
                            : SystemMatrix.indefinite(matrix, shifts, session.workers()));
            preconditioner.update();
            session.trace().setUpSince(start);
            used = preconditioner;
            stepWork = matrix.nonzeros() + preconditioner.applyWork() + KktSolver.VECTOR_WORK * b.length;
            session.trace().countWork(preconditioner.updateWork(), 0);
            if (method != KrylovMethod.GMRES && !looksSymmetricAndPositive(preconditioner)) {
                if (isChosen) {
                    throw new IllegalArgumentException(Ids.of(method) + " needs a symmetric positive definite"
                            + " preconditioner, and " + provider.id() + " is none for this matrix; use gmres");
                }
                method = KrylovMethod.GMRES;
            }
            return session.trace().timed(preconditioner);
        }

        private boolean looksSymmetricAndPositive(Preconditioner preconditioner) {
            SplittableRandom random = new SplittableRandom(1);
            double[] u = random.doubles(b.length, -1, 1).toArray();
            double[] v = random.doubles(b.length, -1, 1).toArray();
            double[] pu = new double[b.length];
            double[] pv = new double[b.length];
            double uu = preconditioner.applyAndDot(u, pu);
            double vv = preconditioner.applyAndDot(v, pv);
            return uu >= 0
                    && vv >= 0
                    && Math.abs(Vectors.dot(u, pv) - Vectors.dot(v, pu)) <= SYMMETRY * Math.sqrt(uu * vv);
        }

        /** A positive diagonal does not prove a matrix definite, so a method of our own choice may have to give way. */
        private Outcome iterate(Preconditioner preconditioner) {
            int left = session.settings().maxIterations().orElse(DEFAULT_ITERATION_LIMIT);
            while (true) {
                KrylovSolver solver = KktSolver.krylov(method, b.length, session.workers());
                long start = session.trace().now();
                KrylovResult result = solver.solve(
                        matrix.on(session.workers()), preconditioner, b, x, StoppingTest.absolute(allowed), left);
                session.trace().solvedSince(start);
                session.trace().read(solver);
                session.trace().countWork(0, (result.iterations() + 1) * stepWork);
                session.countKrylovIterations(result.iterations());
                residualNorm = result.residualNorm();
                left -= result.iterations();
                if (!Double.isFinite(residualNorm)) {
                    Arrays.fill(x, 0);
                    residualNorm = Vectors.norm(b);
                }
                Outcome outcome = result.outcome();
                if (isChosen
                        || (outcome != Outcome.INDEFINITE_MATRIX && outcome != Outcome.INDEFINITE_PRECONDITIONER)) {
                    return outcome;
                }
                method = outcome == Outcome.INDEFINITE_MATRIX ? KrylovMethod.MINRES : KrylovMethod.GMRES;
            }
        }
    }
}
