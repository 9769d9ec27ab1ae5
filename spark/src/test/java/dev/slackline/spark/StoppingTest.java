package dev.slackline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.ipm.Iteration;
import dev.slackline.ipm.Listener;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.spark.internal.input.PlantedAllocation;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import scala.jdk.javaapi.CollectionConverters;

class StoppingTest extends OnLocalSpark {
    private static final PlantedAllocation PLANTED = new PlantedAllocation(20, 500, 1);

    /** Spark's own broadcasts hold compiled tasks. Ours are told by the name of their class. */
    private static long liveBroadcasts() {
        BlockManager blocks = SparkEnv.get().blockManager();
        return CollectionConverters.asJava(blocks.getMatchingBlockIds(BlockId::isBroadcast)).stream()
                .filter(id -> !id.name().contains("piece"))
                .map(id -> blocks.memoryStore().getValues(id))
                .filter(value -> value.isDefined()
                        && value.get().next() instanceof byte[] bytes
                        && new String(bytes, StandardCharsets.ISO_8859_1).contains("Journal$Page"))
                .count();
    }

    private static Settings atIteration(int number, Runnable action) {
        Listener listener = new Listener() {
            @Override
            public void iteration(Iteration iteration) {
                if (iteration.number() == number) {
                    action.run();
                }
            }
        };
        return Settings.builder().listener(listener).build();
    }

    @Test
    @Timeout(120)
    void theTimeLimitStopsAJobThatWouldNeverEnd() {
        SparkProgram quick = Sessions.allocation(spark, PLANTED);
        Dataset<Row> endless = spark.range(0, Long.MAX_VALUE, 1, 2)
                .where("hash(id) = 1 and id % 1000000007 = 5")
                .selectExpr("id as name", "1 as cost", "0 as lower", "1 as upper", "map('r0', 1) as entries");
        Settings settings = Settings.builder().timeLimit(Duration.ofSeconds(5)).build();
        try (SparkResult result = SparkProgram.minimize(endless, quick.rows()).solve(settings)) {
            assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        }
        assertThat(quick.columns().count()).as("both cores are free again").isEqualTo(500);
    }

    @Test
    void anInterruptGivesTheBestPointSoFar() {
        SparkResult result = Sessions.allocation(spark, PLANTED)
                .solve(atIteration(3, () -> Thread.currentThread().interrupt()));
        assertThat(Thread.interrupted()).isTrue();
        try (result) {
            assertThat(result.status()).isEqualTo(Status.CANCELLED);
            assertThat(result.statistics().iterations()).isEqualTo(3);
            assertThat(result.residuals().worst()).isFinite();
            assertThat(Sessions.byName(result.columns(), "value").values())
                    .hasSize(500)
                    .allMatch(x -> x != 0 && Double.isFinite(x));
        }
    }

    @Test
    @Timeout(120)
    void aFailureLeavesNoBroadcast() throws InterruptedException {
        Settings failing = atIteration(2, () -> {
            assertThat(liveBroadcasts()).isPositive();
            throw new IllegalStateException("the listener has failed");
        });
        assertThatThrownBy(() -> Sessions.allocation(spark, PLANTED).solve(failing))
                .hasMessage("the listener has failed");
        // Spark removes them in the background.
        for (int poll = 0; poll < 100 && liveBroadcasts() > 0; poll++) {
            Thread.sleep(100);
        }
        assertThat(liveBroadcasts()).isZero();
    }
}
