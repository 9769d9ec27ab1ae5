package dev.slackline.benchmarks;

import dev.slackline.ContactStepper;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.problems.FrictionLaw;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Replays recorded time steps on one thread, beside projected Gauss-Seidel. An operation is one cycle of a scene's
 * steps. The counters give the steps and those that missed the tolerance; where there are any, the times do not compare.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ContactStepBenchmark extends Defaults {
    @Param
    public Scene scene = Scene.PILE_60;

    @Param({"0", "0.5"})
    public double friction;

    @Param({"1e-3", "1e-6"})
    public double tolerance;

    @SuppressWarnings("NullAway.Init")
    private List<RecordedStep> steps;

    @SuppressWarnings("NullAway.Init")
    private ContactStepper stepper;

    @SuppressWarnings("NullAway.Init")
    private GaussSeidel peer;

    @AuxCounters(AuxCounters.Type.EVENTS)
    @State(Scope.Thread)
    public static class Counts {
        public long steps;
        public long failures;
    }

    @Setup
    public void record() {
        steps = scene.record(friction);
        stepper = new ContactStepper(
                3,
                FrictionLaw.COULOMB,
                Settings.builder().tolerance(tolerance).threads(1).build());
        peer = new GaussSeidel(steps);
    }

    @TearDown
    public void close() {
        stepper.close();
    }

    @Benchmark
    public void slackline(Counts counts) {
        for (int k = 0; k < steps.size(); k++) {
            steps.get(k).replay(stepper);
            counts.failures += stepper.solve(scene.mostSweeps()) == Status.OPTIMAL ? 0 : 1;
            counts.steps++;
        }
    }

    @Benchmark
    public void gaussSeidel(Counts counts) {
        for (int k = 0; k < steps.size(); k++) {
            counts.failures += peer.solve(k, tolerance, scene.mostSweeps()) ? 0 : 1;
            counts.steps++;
        }
    }
}
