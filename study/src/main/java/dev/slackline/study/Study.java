package dev.slackline.study;

import static java.util.Objects.requireNonNull;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.Problem;
import dev.slackline.study.internal.Grid;
import dev.slackline.study.internal.Plan;
import dev.slackline.study.internal.StudyRunner;
import dev.slackline.study.internal.Subjects;
import dev.slackline.study.internal.report.Report;
import dev.slackline.study.internal.tables.Merger;
import dev.slackline.study.internal.tables.StudyFolder;
import dev.slackline.study.results.StudyListener;
import dev.slackline.study.results.StudyResults;
import dev.slackline.testsets.Family;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Problems crossed with methods, Krylov solvers, preconditioners and inner rules. A study is immutable, and may be run
 * from any thread. docs/studies.md describes the files that it writes.
 *
 * <pre>{@code
 * StudyResults results = Study.builder()
 *         .problems(Path.of("models"))
 *         .preconditioners("jacobi", "basis")
 *         .build()
 *         .run(Path.of("results"));
 * }</pre>
 */
public final class Study {
    private final Plan plan;

    private Study(Plan plan) {
        this.plan = plan;
    }

    /** Starts a study with no problems, and with the solver's defaults as its only setup. */
    public static Builder builder() {
        return new Builder();
    }

    /** Runs the study with no listener. */
    public StudyResults run(Path folder) throws IOException {
        return run(folder, StudyListener.NONE);
    }

    /**
     * Makes the runs that the folder does not hold yet, adds each as it ends, and writes the report. A run that fails
     * or throws is recorded like any other. If a plug-in has changed, its earlier runs stay as those of another setup.
     *
     * @throws IOException if the folder cannot be used, or holds a study made under other conditions
     */
    public StudyResults run(Path folder, StudyListener listener) throws IOException {
        return StudyRunner.run(plan, folder, listener);
    }

    /**
     * Writes one report for the runs in some folders, and solves nothing. The folders are only read.
     *
     * @param target the folder for {@code report.html}, which may be one of them
     * @throws IOException if a folder holds no study, or one made under other conditions than the rest
     */
    public static StudyResults report(List<Path> folders, Path target) throws IOException {
        return Report.publish(Merger.of(folders), true, StudyFolder.reportIn(target));
    }

    /** Collects a study's parts. Each method refuses a bad value at once. For one thread. */
    public static final class Builder {
        private static final Duration DEFAULT_TIME_LIMIT = Duration.ofMinutes(1);

        private final Subjects subjects = new Subjects();
        private final Grid grid = new Grid();
        private Settings common = Settings.defaults();
        private int warmUps = 1;
        private OptionalInt repeats = OptionalInt.empty();
        private boolean relax;
        private FrictionLaw law = FrictionLaw.COULOMB;
        private boolean replay;
        private @Nullable Path export;

        private Builder() {}

        /** Adds models, {@code .mtx} matrices, and all such in folders. Each is read when its turn comes. */
        public Builder problems(Path... paths) throws IOException {
            for (Path path : paths) {
                subjects.addPath(path);
            }
            return this;
        }

        /** Adds a generated problem. */
        public Builder problem(Family family, double scale, long seed) {
            subjects.addGenerated(family, scale, seed);
            return this;
        }

        /** Adds a problem under a name of its own. */
        public Builder problem(String name, Problem problem) {
            subjects.addGiven(name, problem);
            return this;
        }

        /** Adds outer methods. */
        public Builder methods(Method... methods) {
            Arrays.stream(methods).forEach(grid::addMethod);
            return this;
        }

        /** Adds Krylov methods. */
        public Builder krylov(KrylovMethod... methods) {
            Arrays.stream(methods).forEach(grid::addKrylov);
            return this;
        }

        /** Adds preconditioners as {@link Preconditioners#parse} reads them, or the ids of a {@link LinearSolver}. */
        public Builder preconditioners(String... ids) {
            Arrays.stream(ids).forEach(grid::addPreconditioner);
            return this;
        }

        /** Adds a preconditioner that need not be a service. */
        public Builder preconditioner(PreconditionerProvider provider) {
            grid.addPreconditioner(provider);
            return this;
        }

        /** Adds inner rules as {@link InnerRules#parse} reads them; {@code default} is the method's own. */
        public Builder innerRules(String... ids) {
            Arrays.stream(ids).forEach(grid::addRule);
            return this;
        }

        /** Adds an inner rule under a name of its own. */
        public Builder innerRule(String name, InnerRule rule) {
            grid.addRule(name, rule);
            return this;
        }

        /**
         * Sets what all runs share: the tolerance, limits, threads, presolve and scaling. The rest of the settings is
         * not used. With no time limit, each run gets a minute.
         */
        public Builder settings(Settings settings) {
            common = requireNonNull(settings);
            return this;
        }

        /** Sets how often a quick run is made unrecorded first, so that the JVM has compiled it. The default is 1. */
        public Builder warmUps(int count) {
            warmUps = atLeast(0, "warm-ups", count);
            return this;
        }

        /**
         * Sets how often a run that solves its problem is made and recorded. By default it is recorded once, and timed
         * five times, or three if it is long. The setups take turns.
         */
        public Builder repeats(int count) {
            repeats = OptionalInt.of(atLeast(1, "repeats", count));
            return this;
        }

        /** Sets whether integer models are relaxed instead of refused. */
        public Builder relax(boolean value) {
            relax = value;
            return this;
        }

        /** Sets the law of the contact problems that are read from files. The default is Coulomb's. */
        public Builder friction(FrictionLaw value) {
            law = requireNonNull(value);
            return this;
        }

        /** Sets whether each preconditioner is given the Newton systems of a reference run, in place of a run of its own. */
        public Builder replay(boolean value) {
            replay = value;
            return this;
        }

        /** Writes the reference runs' systems into a folder, in Matrix Market format. It implies a replay. */
        public Builder export(Path folder) {
            export = requireNonNull(folder);
            return this;
        }

        /** Returns the study, which must have a problem. */
        public Study build() {
            Settings limited = common.toBuilder()
                    .timeLimit(common.timeLimit().orElse(DEFAULT_TIME_LIMIT))
                    .build();
            return new Study(new Plan(
                    subjects.toList(),
                    grid.contenders(limited),
                    limited,
                    warmUps,
                    repeats,
                    relax,
                    law,
                    replay || export != null,
                    Optional.ofNullable(export)));
        }

        private static int atLeast(int least, String what, int count) {
            if (count < least) {
                throw new IllegalArgumentException(what + " must be at least " + least + ", not " + count);
            }
            return count;
        }
    }
}
