package dev.slackline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.slackline.ipm.Iteration;
import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.spark.internal.input.PlantedAllocation;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs executors in processes of their own, with the serializer that many clusters are set to. */
class ExecutorLossTest {
    private static final PlantedAllocation PLANTED = new PlantedAllocation(30, 5000, 2);

    /** Only descendants of this JVM are looked at, so the executor is one that this test has started. */
    private static ProcessHandle anExecutor() {
        return ProcessHandle.current()
                .descendants()
                .filter(process -> process.info().command().orElse("").endsWith("java"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    @Timeout(300)
    void aKilledExecutorChangesNothingInTheAnswer() {
        List<ProcessHandle> killed = new ArrayList<>();
        Listener killer = new Listener() {
            @Override
            public void iteration(Iteration iteration) {
                if (iteration.number() == 4) {
                    killed.add(anExecutor());
                    killed.get(0).destroyForcibly();
                    killed.get(0).onExit().join();
                }
            }
        };
        SparkSession spark = Sessions.on("local-cluster[2,1,1024]")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.cores.max", 2)
                .config("spark.scheduler.minRegisteredResourcesRatio", 1)
                .getOrCreate();
        SparkProgram program = Sessions.allocation(spark, PLANTED);
        try (SparkResult calm = program.solve(Settings.defaults());
                SparkResult disturbed =
                        program.solve(Settings.builder().listener(killer).build())) {
            assertThat(killed).singleElement().matches(process -> !process.isAlive());
            assertThat(disturbed.status()).isEqualTo(Status.OPTIMAL);
            assertThat(disturbed.objective())
                    .isEqualTo(calm.objective())
                    .isCloseTo(PLANTED.optimum(), withinPercentage(1e-6));
            assertThat(Sessions.byName(disturbed.columns(), "value"))
                    .as("the earlier answer has survived too")
                    .isEqualTo(Sessions.byName(calm.columns(), "value"));
        } finally {
            spark.stop();
        }
    }
}
