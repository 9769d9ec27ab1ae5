package dev.slackline.cli;

import java.io.IOException;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;

/** Spark's exceptions, which it does not declare, as one line and an exit code. */
final class SparkFailures {
    private SparkFailures() {}

    /** Work that yields an exit code. */
    @FunctionalInterface
    interface Work {
        int run() throws IOException, SparkException, AnalysisException;
    }

    static int reporting(String subject, Terminal terminal, Work work) {
        try {
            return work.run();
        } catch (IOException failure) {
            terminal.error(String.valueOf(failure.getMessage()));
            return ExitCodes.BAD_INPUT;
        } catch (IllegalArgumentException | AnalysisException unsuitable) {
            terminal.error(subject + ": " + firstLine(unsuitable));
            return ExitCodes.BAD_INPUT;
        } catch (SparkException failure) {
            terminal.error(subject + ": " + describe(failure));
            return String.valueOf(failure.getMessage()).contains("FAILED_READ_FILE")
                    ? ExitCodes.BAD_INPUT
                    : ExitCodes.NO_CLAIM;
        } finally {
            terminal.showActivity("");
        }
    }

    /** Returns the innermost cause that Spark has named. */
    static String describe(Throwable failure) {
        Throwable named = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            named = cause instanceof SparkThrowable ? cause : named;
        }
        return firstLine(named);
    }

    private static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }
}
