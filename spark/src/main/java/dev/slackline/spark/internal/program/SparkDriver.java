package dev.slackline.spark.internal.program;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.ipm.internal.termination.SecondRun;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.internal.termination.Verdict;
import dev.slackline.problems.Sense;
import dev.slackline.problems.Solution;
import dev.slackline.spark.internal.cluster.Jobs;
import dev.slackline.spark.internal.newton.DistributedKktSolvers;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Takes a program from its DataFrames to a checked answer: load, scale, iterate, and if need be make a {@link SecondRun}. */
public final class SparkDriver {
    private static final double DEFAULT_TOLERANCE = 1e-8;

    private final Session session;
    private final Jobs jobs;

    /** A result without the columns' part, and the DataFrames that have all of it. */
    public record Answer(Result summary, AnswerFrames frames, int partitions, long jobs) {}

    private SparkDriver(Session session, Jobs jobs) {
        this.session = session;
        this.jobs = jobs;
    }

    public static Answer solve(
            Dataset<Row> columns, Dataset<Row> rows, Sense sense, double constant, Settings settings) {
        requireAvailable(settings);
        SparkSession spark = columns.sparkSession();
        try (Session session = new Session(settings);
                Jobs jobs = new Jobs(spark.sparkContext(), session.workers())) {
            session.begin();
            try {
                return new SparkDriver(session, jobs)
                        .solve(LoadedProgram.of(columns, rows, sense, constant, jobs), spark);
            } catch (CancellationException | OutOfMemoryError stop) {
                if (stop instanceof OutOfMemoryError) {
                    session.notice("out of memory: " + stop.getMessage());
                }
                Solution none = Solution.of(new double[0], new double[0], new double[0]);
                Result summary = new Result(
                        session.statusAfter(stop), none, KeptPoint.UNKNOWN, Optional.empty(), session.statistics());
                return new Answer(
                        summary,
                        AnswerFrames.atOrigin(columns, rows),
                        LoadedProgram.partitions(columns, jobs),
                        jobs.count());
            }
        }
    }

    /** Throws if the settings ask for something that needs the whole program in one place. */
    public static void requireAvailable(Settings settings) {
        if (!Session.isDefault(settings.method())) {
            throw new IllegalArgumentException("on Spark the method is predictor-corrector, not "
                    + settings.method().id());
        }
        if (settings.vertex()) {
            throw new IllegalArgumentException("there is no vertex on Spark, and so no basis and no ranges");
        }
        DistributedKktSolvers.requireAvailable(settings);
    }

    private Answer solve(LoadedProgram program, SparkSession spark) {
        session.notice(String.format(
                Locale.ROOT,
                "%d rows, %d columns and %d entries, dealt to %d partitions in %.2f s",
                program.rows().count(),
                program.census().columns(),
                program.census().entries(),
                program.shards().partitions(),
                session.seconds()));
        DistributedScaling scaling =
                DistributedScaling.applyTo(program, session.settings().scaling());
        DistributedVerifier verifier = new DistributedVerifier(program, scaling.factors(), session.workers());
        Termination<KeptPoint> termination =
                new Termination<>(verifier, session.settings().tolerance().orElse(DEFAULT_TOLERANCE));
        Status ending;
        try {
            ending = run(verifier, scaling, termination);
        } catch (CancellationException stop) {
            ending = session.stopReason();
        }

        jobs.finish();
        Verdict<KeptPoint> verdict = termination.verdict(ending);
        Result summary = verifier.report(verdict, session);
        AnswerFrames frames = AnswerFrames.of(spark, program, verdict.point(), summary);
        return new Answer(summary, frames, program.shards().partitions(), jobs.count());
    }

    private Status run(DistributedVerifier verifier, DistributedScaling scaling, Termination<KeptPoint> termination) {
        if (verifier.hasCrossedBounds()
                && termination.offerDualRay(new double[verifier.program.rows().count()], false)) {
            return Status.INFEASIBLE;
        }
        LoadedProgram program = verifier.program;
        Status ending =
                new DistributedRun(program, scaling, Purpose.OPTIMUM, session).run(verifier, termination, false);
        SecondRun<KeptPoint> second =
                (purpose, own) -> new DistributedRun(program, scaling, purpose, session).run(verifier, own, true);
        return termination.isOpen(ending) ? second.settle(termination, session) : ending;
    }
}
