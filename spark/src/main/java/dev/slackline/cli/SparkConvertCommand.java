package dev.slackline.cli;

import dev.slackline.problems.Program;
import dev.slackline.spark.ParquetFolders;
import dev.slackline.spark.SparkProgram;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline-spark convert}. */
@Command(name = "convert", description = "Writes a linear program as a folder of Parquet tables.")
final class SparkConvertCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "A linear program (.mps, .lp).")
    private Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "FOLDER", description = "A folder or URL that is new or empty.")
    private String folder = "";

    @Option(names = "--relax", description = "Ignore integrality. Without this an integer model is refused.")
    private boolean relax;

    @Mixin
    private final SparkOptions spark = new SparkOptions();

    private final Terminal terminal;

    SparkConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try (spark) {
            return SparkFailures.reporting(file.toString(), terminal, () -> {
                Program program = SparkSolveCommand.readProgram(file, relax, terminal);
                ParquetFolders.write(SparkProgram.of(spark.session(), program), folder);
                return ExitCodes.SUCCESS;
            });
        }
    }
}
