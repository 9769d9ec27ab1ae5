package dev.slackline.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where Spark runs, and the session that they start when it is first needed. */
final class SparkOptions implements AutoCloseable {
    private static final Pattern LOCAL_CLUSTER =
            Pattern.compile("local-cluster\\[ *(\\d{1,4}) *, *(\\d{1,4}) *, *(\\d+) *]");

    /** Executors on one machine have no core to spare for optimising Spark's own code. Our loops still get their turn. */
    private static final String LOCAL_EXECUTOR_FLAGS = "-XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages"
            + " -XX:Tier4InvocationThreshold=150000 -XX:Tier4MinInvocationThreshold=20000"
            + " -XX:Tier4CompileThreshold=200000";

    /** The priority of a hook that runs before those of Spark and of its file systems. */
    private static final int BEFORE_SPARK = 100;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master (default: that of spark-submit, or else local[*]).")
    private @Nullable String master;

    @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A property of Spark. May be repeated.")
    private Map<String, String> properties = new LinkedHashMap<>();

    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable SparkSession started;

    SparkSession session() throws IOException {
        if (started == null) {
            try {
                started = SparkSession.builder().config(configuration()).getOrCreate();
                ShutdownHookManager.get()
                        .addShutdownHook(this::awaitClose, BEFORE_SPARK, Terminal.GRACE_SECONDS, TimeUnit.SECONDS);
            } catch (Exception refused) {
                throw new IOException("error: Spark did not start: " + SparkFailures.describe(refused), refused);
            }
        }
        return started;
    }

    @Override
    public void close() {
        if (started != null) {
            // Spark prints a stack trace for each of its own messages that the stop overtakes. The terminal keeps its
            // stream.
            System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
            started.stop();
        }
        closed.countDown();
    }

    /** On Ctrl-C Spark would stop at once, and take the best point with it. */
    private void awaitClose() {
        try {
            closed.await();
        } catch (InterruptedException tooLate) {
            Thread.currentThread().interrupt();
        }
    }

    private SparkConf configuration() {
        SparkConf conf = new SparkConf();
        properties.forEach(conf::set);
        String url = master == null ? conf.get("spark.master", "local[*]") : master;
        conf.setMaster(url)
                .setIfMissing("spark.app.name", "slackline")
                .setIfMissing("spark.log.level", "OFF")
                .setIfMissing("spark.ui.enabled", "false")
                // A task that moves to another executor has to replay the solve there.
                .setIfMissing("spark.locality.wait", "10s");
        if (url.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        Matcher cluster = LOCAL_CLUSTER.matcher(url);
        if (cluster.matches()) {
            int cores = Integer.parseInt(cluster.group(1)) * Integer.parseInt(cluster.group(2));
            conf.setIfMissing("spark.executor.memory", cluster.group(3) + "m")
                    .setIfMissing("spark.executor.extraJavaOptions", LOCAL_EXECUTOR_FLAGS)
                    .setIfMissing("spark.cores.max", Integer.toString(cores))
                    .setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1");
        }
        return conf;
    }
}
