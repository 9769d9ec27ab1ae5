package dev.slackline.ipm.internal;

import dev.slackline.ipm.NewtonSolve;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.Preconditioner;
import dev.slackline.krylov.Spectrum;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers the figures of each Newton solve for whoever has asked. If no one has, it reads no clock. */
public final class SolveTrace {
    private final @Nullable Consumer<NewtonSolve> reader;
    private final List<Double> residuals = new ArrayList<>();
    private int iteration;
    private double mu = Double.NaN;
    private long krylovIterations;
    private long setUpNanos;
    private long applyNanos;
    private long solveNanos;
    private long ownNanos;
    private double setUpWork;
    private double solveWork;
    private int longestRun;
    private Optional<Spectrum> spectrum = Optional.empty();

    public SolveTrace(@Nullable Consumer<NewtonSolve> reader) {
        this.reader = reader;
    }

    public boolean isOn() {
        return reader != null;
    }

    /** Forgets an earlier run. */
    public void begin() {
        enter(0, Double.NaN);
        ownNanos = 0;
        clear();
    }

    /** Says which outer iteration the next solves serve. */
    public void enter(int number, double itsMu) {
        iteration = number;
        mu = itsMu;
    }

    public int iteration() {
        return iteration;
    }

    public double mu() {
        return mu;
    }

    /** Returns a time that stands still while the trace itself is at work. */
    public long now() {
        return isOn() ? System.nanoTime() - ownNanos : 0;
    }

    /** Returns the time that tracing has taken, which is not to count as the solver's. */
    public long ownNanos() {
        return ownNanos;
    }

    public void setUpSince(long start) {
        setUpNanos += now() - start;
    }

    public void solvedSince(long start) {
        solveNanos += now() - start;
    }

    /** Returns a view of a preconditioner whose applications are timed. */
    public Preconditioner timed(Preconditioner preconditioner) {
        return isOn() ? new Timed(preconditioner) : preconditioner;
    }

    public void countWork(double ofSetUp, double ofSolve) {
        setUpWork += ofSetUp;
        solveWork += ofSolve;
    }

    public void countKrylovIterations(int count) {
        krylovIterations += count;
    }

    /** Takes the history and the spectrum of a solver's last run. */
    public void read(KrylovSolver solver) {
        if (!isOn()) {
            return;
        }
        long start = System.nanoTime();
        double[] history = solver.residualHistory();
        Arrays.stream(history).skip(residuals.isEmpty() ? 0 : 1).forEach(residuals::add);
        if (history.length > longestRun) {
            longestRun = history.length;
            spectrum = solver.spectrum();
        }
        ownNanos += System.nanoTime() - start;
    }

    /** Ends a solve and reports it. */
    public void finish(
            String linearSolver, boolean accepted, double asked, double reached, @Nullable SystemPreconditioner used) {
        if (reader == null) {
            return;
        }
        long start = System.nanoTime();
        reader.accept(new NewtonSolve(
                iteration,
                mu,
                linearSolver,
                accepted,
                asked > 0 && Double.isFinite(asked) ? asked : Double.NaN,
                reached,
                krylovIterations,
                setUpNanos / 1e9,
                applyNanos / 1e9,
                solveNanos / 1e9,
                used == null ? 0 : used.nonzeros(),
                spectrum,
                residuals,
                setUpWork,
                solveWork,
                used == null ? 0 : used.bytes()));
        clear();
        ownNanos += System.nanoTime() - start;
    }

    private void clear() {
        residuals.clear();
        krylovIterations = 0;
        setUpNanos = 0;
        applyNanos = 0;
        solveNanos = 0;
        setUpWork = 0;
        solveWork = 0;
        longestRun = 0;
        spectrum = Optional.empty();
    }

    private final class Timed implements Preconditioner {
        private final Preconditioner preconditioner;

        Timed(Preconditioner preconditioner) {
            this.preconditioner = preconditioner;
        }

        @Override
        public void apply(double[] r, double[] z) {
            long start = System.nanoTime();
            preconditioner.apply(r, z);
            applyNanos += System.nanoTime() - start;
        }

        @Override
        public double applyAndDot(double[] r, double[] z) {
            long start = System.nanoTime();
            double dot = preconditioner.applyAndDot(r, z);
            applyNanos += System.nanoTime() - start;
            return dot;
        }
    }
}
