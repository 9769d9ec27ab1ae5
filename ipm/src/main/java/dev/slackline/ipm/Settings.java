package dev.slackline.ipm;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Problem;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.names.Ids;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Settings are immutable and safe to share; make them with {@link #builder}. */
public final class Settings {
    private static final Settings DEFAULTS = builder().build();

    private final Builder values;

    private Settings(Builder values) {
        this.values = new Builder(values);
    }

    /** Returns the settings under which the solver makes every choice. */
    public static Settings defaults() {
        return DEFAULTS;
    }

    /** Returns a builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that starts from these settings. */
    public Builder toBuilder() {
        return new Builder(values);
    }

    /** Returns the outer method. */
    public Method method() {
        return values.method;
    }

    /** Returns how Newton systems are solved, which is iteratively if a Krylov method or preconditioner is named. */
    public LinearSolver linearSolver() {
        boolean named = values.krylov != KrylovMethod.AUTO || values.preconditioner != null;
        return named ? LinearSolver.ITERATIVE : values.linearSolver;
    }

    /** Returns the Krylov method. */
    public KrylovMethod krylov() {
        return values.krylov;
    }

    /** Returns the chosen preconditioner, or nothing if the solver is to choose. */
    public Optional<PreconditionerProvider> preconditioner() {
        return Optional.ofNullable(values.preconditioner);
    }

    /** Returns the chosen inner rule, or else the method's own. */
    public InnerRule innerRule() {
        return values.innerRule != null ? values.innerRule : values.method.defaultRule();
    }

    /** Does the same for a problem. A nonlinear one has a default of its own. */
    public InnerRule innerRule(Problem problem) {
        return values.innerRule == null && problem instanceof Mcp ? InnerRules.eisenstatWalker() : innerRule();
    }

    /** Returns the chosen tolerance, if there is one. */
    public OptionalDouble tolerance() {
        return values.tolerance;
    }

    /** Returns the chosen tolerance, or else the default for a problem: 1e-8 for a program, 1e-7 for an SDP and 1e-6 otherwise. */
    public double tolerance(Problem problem) {
        return values.tolerance.orElse(problem.defaultTolerance());
    }

    /** Returns the limit on the time of each solve, if there is one. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(values.timeLimit);
    }

    /** Returns the chosen limit on outer iterations. With none, the method's own holds. */
    public OptionalInt maxIterations() {
        return values.maxIterations;
    }

    /** Returns the number of threads, the caller's included. */
    public int threads() {
        return values.threads;
    }

    /** Returns where helper threads are borrowed, or nothing if the solver starts its own. */
    public Optional<Executor> executor() {
        return Optional.ofNullable(values.executor);
    }

    /** Tells whether programs and SDPs are simplified first. */
    public boolean presolve() {
        return values.presolve;
    }

    /** Tells whether programs and SDPs are equilibrated. */
    public boolean scaling() {
        return values.scaling;
    }

    /** Tells whether a linear program is to end at a vertex with its basis, as it must if ranges are asked for. */
    public boolean vertex() {
        return values.vertex || values.ranges;
    }

    /** Tells whether the vertex is to come with its sensitivity ranges. */
    public boolean ranges() {
        return values.ranges;
    }

    /** Returns who hears of the progress. */
    public Listener listener() {
        return values.listener;
    }

    /** Returns who is given the record of each Newton solve, if anyone. */
    public Optional<Consumer<NewtonSolve>> trace() {
        return Optional.ofNullable(values.trace);
    }

    /** Collects settings. Each method refuses a bad value at once. For one thread. */
    public static final class Builder {
        private Method method = PredictorCorrector.defaults();
        private LinearSolver linearSolver = LinearSolver.AUTO;
        private KrylovMethod krylov = KrylovMethod.AUTO;
        private @Nullable PreconditionerProvider preconditioner;
        private @Nullable InnerRule innerRule;
        private OptionalDouble tolerance = OptionalDouble.empty();
        private @Nullable Duration timeLimit;
        private OptionalInt maxIterations = OptionalInt.empty();
        private int threads = Runtime.getRuntime().availableProcessors();
        private @Nullable Executor executor;
        private boolean presolve = true;
        private boolean scaling = true;
        private boolean vertex;
        private boolean ranges;
        private Listener listener = Listener.NONE;
        private @Nullable Consumer<NewtonSolve> trace;

        private Builder() {}

        private Builder(Builder other) {
            method = other.method;
            linearSolver = other.linearSolver;
            krylov = other.krylov;
            preconditioner = other.preconditioner;
            innerRule = other.innerRule;
            tolerance = other.tolerance;
            timeLimit = other.timeLimit;
            maxIterations = other.maxIterations;
            threads = other.threads;
            executor = other.executor;
            presolve = other.presolve;
            scaling = other.scaling;
            vertex = other.vertex;
            ranges = other.ranges;
            listener = other.listener;
            trace = other.trace;
        }

        /** Sets the outer method. The default is {@link PredictorCorrector}. */
        public Builder method(Method value) {
            method = requireNonNull(value);
            return this;
        }

        /** Sets how Newton systems are solved. The default is {@link LinearSolver#AUTO}. */
        public Builder linearSolver(LinearSolver value) {
            linearSolver = requireNonNull(value);
            return this;
        }

        /** Sets the Krylov method. Naming one implies {@link LinearSolver#ITERATIVE}. */
        public Builder krylov(KrylovMethod value) {
            krylov = requireNonNull(value);
            return this;
        }

        /** Sets the preconditioner, which implies {@link LinearSolver#ITERATIVE}. */
        public Builder preconditioner(PreconditionerProvider value) {
            preconditioner = requireNonNull(value);
            return this;
        }

        /** Sets when a Krylov solve may stop; see {@link dev.slackline.ipm.rules.InnerRules}. */
        public Builder innerRule(InnerRule value) {
            innerRule = requireNonNull(value);
            return this;
        }

        /** Sets the relative error to reach, on the problem as it was given. */
        public Builder tolerance(double value) {
            tolerance = OptionalDouble.of(Checks.requireBetween("the tolerance", value, 0, 1));
            return this;
        }

        /** Limits the time of each solve. */
        public Builder timeLimit(Duration value) {
            if (value.isNegative()) {
                throw new IllegalArgumentException("the time limit must not be negative");
            }
            timeLimit = value;
            return this;
        }

        /** Limits the outer iterations of each solve. The default is the method's own. */
        public Builder maxIterations(int value) {
            if (value < 0) {
                throw new IllegalArgumentException("the iteration limit must not be negative, but is " + value);
            }
            maxIterations = OptionalInt.of(value);
            return this;
        }

        /** Sets the number of threads, the caller's included. The default is one for each processor. */
        public Builder threads(int value) {
            if (value < 1 || value > 1024) {
                throw new IllegalArgumentException("threads must be from 1 to 1024, not " + value);
            }
            threads = value;
            return this;
        }

        /** Makes the solver borrow its helper threads from an executor instead of starting its own. */
        public Builder executor(Executor value) {
            executor = requireNonNull(value);
            return this;
        }

        /** Sets whether programs are simplified first. On by default. */
        public Builder presolve(boolean value) {
            presolve = value;
            return this;
        }

        /** Sets whether the rows and columns of a program are equilibrated. On by default. */
        public Builder scaling(boolean value) {
            scaling = value;
            return this;
        }

        /**
         * Sets whether a linear program ends at a vertex, whose solution then has a basis; and whether the basis of a
         * start is used. If no vertex is reached, the result has the checked interior answer, and its statistics have a
         * substitution that says so. Off by default.
         */
        public Builder vertex(boolean value) {
            vertex = value;
            return this;
        }

        /** Sets whether the solution also has sensitivity ranges, which implies a vertex. Off by default. */
        public Builder ranges(boolean value) {
            ranges = value;
            return this;
        }

        /** Sets who hears of the progress, and may stop it. */
        public Builder listener(Listener value) {
            listener = requireNonNull(value);
            return this;
        }

        /** Asks for the record of each Newton solve. The time that making and taking it costs is not counted. */
        public Builder trace(Consumer<NewtonSolve> value) {
            trace = requireNonNull(value);
            return this;
        }

        /** Returns the settings, or throws if they contradict each other. The builder stays usable. */
        public Settings build() {
            boolean factors = linearSolver == LinearSolver.DIRECT || linearSolver == LinearSolver.DENSE;
            if (factors && (krylov != KrylovMethod.AUTO || preconditioner != null)) {
                throw new IllegalArgumentException("a Krylov method or preconditioner cannot go with the "
                        + Ids.of(linearSolver) + " linear solver");
            }
            return new Settings(this);
        }
    }
}
