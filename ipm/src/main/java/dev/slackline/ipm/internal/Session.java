package dev.slackline.ipm.internal;

import dev.slackline.ipm.Iteration;
import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Statistics;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Loops;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The settings, threads, limits and counters of a solver. It lasts for any number of solves, one at a time. */
public final class Session implements AutoCloseable {
    private Settings settings;
    private final Workers workers;
    private final long timeLimitNanos;
    private final SolveTrace trace;

    private final List<String> preconditioners = new ArrayList<>();
    private final List<String> substitutions = new ArrayList<>();
    private String backend = Loops.FASTEST.description();
    private Thread caller = Thread.currentThread();
    private volatile @Nullable Status stopReason;
    private long startNanos;
    private int iterations;
    private long krylovIterations;
    private int directSteps;
    private int factorizations;
    private long peakFactorNonzeros;
    private long simplexSteps;
    private double vertexSeconds;
    private boolean factoredInThisIteration;
    private boolean isReference;

    public Session(Settings settings) {
        this.settings = settings;
        workers = workersFor(settings);
        timeLimitNanos = settings.timeLimit().map(TimeUnit.NANOSECONDS::convert).orElse(Long.MAX_VALUE);
        trace = new SolveTrace(settings.trace().orElse(null));
        workers.stopWhen(this::shouldStop);
    }

    /** Returns one for a run whose Newton systems are the point: it takes interior steps, on the usual systems. */
    public static Session forReference(Settings settings) {
        Session session = new Session(settings);
        session.isReference = true;
        return session;
    }

    public static Workers workersFor(Settings settings) {
        return settings.executor()
                .map(executor -> Workers.borrowing(executor, settings.threads()))
                .orElseGet(() -> Workers.owning(settings.threads()));
    }

    /** Starts the clock and the counters for a solve on the calling thread. */
    public void begin() {
        caller = Thread.currentThread();
        startNanos = System.nanoTime();
        stopReason = null;
        iterations = 0;
        krylovIterations = 0;
        directSteps = 0;
        factorizations = 0;
        peakFactorNonzeros = 0;
        simplexSteps = 0;
        vertexSeconds = 0;
        substitutions.clear();
        factoredInThisIteration = false;
        preconditioners.clear();
        trace.begin();
    }

    /** Waits for an analysis beside the last iterate, so that no work outlasts a solve. Returns false if that was cut short. */
    public boolean end() {
        try {
            workers.finishBeside();
            return true;
        } catch (CancellationException | OutOfMemoryError stop) {
            return false;
        }
    }

    public Settings settings() {
        return settings;
    }

    /**
     * Does work on a problem of another kind than the user's, which their choice of method, Krylov solver and
     * preconditioner may not suit. Limits and counters carry on.
     */
    public Status asAuxiliary(Supplier<Status> work) {
        Settings chosen = settings;
        settings = Settings.builder()
                .linearSolver(chosen.linearSolver())
                .maxIterations(iterationLimit())
                .listener(chosen.listener())
                .build();
        try {
            return work.get();
        } finally {
            settings = chosen;
        }
    }

    /** Tells whether the method is our own. The papers' methods run as published, with no help of ours. */
    public boolean usesDefaultMethod() {
        return isDefault(settings.method());
    }

    public static boolean isDefault(Method method) {
        return method instanceof PredictorCorrector;
    }

    /** Returns the parameters of the default method, for a class of problems that has no other. */
    public PredictorCorrector requireDefaultMethod(String problems) {
        if (!usesDefaultMethod()) {
            throw new IllegalArgumentException(
                    settings.method().id() + " is not for " + problems + "; use the default method");
        }
        return (PredictorCorrector) settings.method();
    }

    public boolean namesKrylovSolver() {
        return settings.krylov() != KrylovMethod.AUTO
                || settings.preconditioner().isPresent();
    }

    /** A paper's method, a named Krylov solver or preconditioner, and a reference run are all about the usual system. */
    public boolean leavesFormulationOpen() {
        return usesDefaultMethod()
                && !namesKrylovSolver()
                && settings.linearSolver() != LinearSolver.DENSE
                && !isReference;
    }

    /** Tells whether other steps may take the place of interior ones. Whoever names a linear solver wants to see it work. */
    public boolean leavesStepsOpen() {
        return leavesFormulationOpen() && settings.linearSolver() == LinearSolver.AUTO;
    }

    public SolveTrace trace() {
        return trace;
    }

    public Workers workers() {
        return workers;
    }

    /** Returns why a computation was cancelled. */
    public Status stopReason() {
        return Objects.requireNonNullElse(stopReason, Status.CANCELLED);
    }

    /** Returns the status of a solve that a cancellation or a lack of memory has cut short. */
    public Status statusAfter(Throwable stop) {
        return stop instanceof OutOfMemoryError ? Status.OUT_OF_MEMORY : stopReason();
    }

    public double seconds() {
        return (System.nanoTime() - startNanos - trace.ownNanos()) / 1e9;
    }

    public int iterations() {
        return iterations;
    }

    public boolean hasIterationsLeft() {
        return iterations < iterationLimit();
    }

    public long krylovIterations() {
        return krylovIterations;
    }

    /** Tells the listener of a step on an LCP that does not come from an interior iterate. */
    public void reportStep(double error, double step, long inner, String linearSolver) {
        if (isHeard()) {
            double none = Double.NaN;
            settings.listener()
                    .iteration(new Iteration(
                            iterations, none, none, 0, error, 0, step, step, inner, linearSolver, seconds()));
        }
    }

    public void countIteration() {
        iterations++;
        directSteps += factoredInThisIteration ? 1 : 0;
        factoredInThisIteration = false;
        trace.enter(iterations + 1, trace.mu());
    }

    public void countKrylovIterations(int count) {
        krylovIterations += count;
        trace.countKrylovIterations(count);
    }

    public void countFactorization() {
        factoredInThisIteration = true;
        factorizations++;
    }

    public void countFactorNonzeros(long nonzeros) {
        peakFactorNonzeros = Math.max(peakFactorNonzeros, nonzeros);
    }

    public void countVertexWork(long steps, double seconds) {
        simplexSteps += steps;
        vertexSeconds += seconds;
    }

    /** Records that a setting could not be followed, and what is done instead. */
    public void substitute(String explanation) {
        if (!substitutions.contains(explanation)) {
            substitutions.add(explanation);
        }
    }

    public void countPreconditioner(String id) {
        if (!preconditioners.contains(id)) {
            preconditioners.add(id);
        }
    }

    public void useDenseBackend(String description) {
        backend = Loops.FASTEST.description() + "+" + description;
    }

    /** Tells whether anyone hears reports, so that making them can be skipped if not. */
    public boolean isHeard() {
        return !settings.listener().equals(Listener.NONE);
    }

    public void notice(String message) {
        settings.listener().notice(message);
    }

    public Statistics statistics() {
        return new Statistics(
                iterations,
                krylovIterations,
                directSteps,
                seconds(),
                settings.method().id(),
                preconditioners,
                backend,
                factorizations,
                peakFactorNonzeros,
                substitutions,
                simplexSteps,
                vertexSeconds);
    }

    @Override
    public void close() {
        end();
        workers.close();
    }

    private int iterationLimit() {
        return settings.maxIterations().orElse(settings.method().defaultIterationLimit());
    }

    private boolean shouldStop() {
        if (stopReason == null) {
            if (System.nanoTime() - startNanos >= timeLimitNanos) {
                stopReason = Status.TIME_LIMIT;
            } else if (caller.isInterrupted()
                    || (Thread.currentThread().equals(caller)
                            && settings.listener().shouldStop())) {
                stopReason = Status.CANCELLED;
            }
        }
        return stopReason != null;
    }
}
