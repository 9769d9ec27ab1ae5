package dev.slackline.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** Gives each class of tests an embedded master, and holds every test to leaving nothing cached. */
abstract class OnLocalSpark {
    static SparkSession spark;

    @BeforeAll
    static void start() {
        spark = Sessions.on("local[2]").getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @AfterEach
    void nothingStaysCached() {
        spark.conf().unset("spark.slackline.partitions");
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    }
}
