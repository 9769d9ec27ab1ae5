package dev.slackline.cli;

import dev.slackline.problems.io.ModelFiles;
import dev.slackline.spark.ParquetFolders;
import dev.slackline.spark.SparkProgram;
import dev.slackline.spark.internal.input.PlantedAllocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline-spark generate}. */
@Command(
        name = "generate",
        description = "Writes a wide allocation LP with a planted optimum, and prints that optimum.")
final class SparkGenerateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "TARGET", description = "A new folder for Parquet, or a file named .mps for one machine.")
    private String target = "";

    @Option(names = "--rows", paramLabel = "M", description = "The number of rows (default 1000).")
    private int rows = 1000;

    @Option(names = "--columns", paramLabel = "N", description = "The number of columns (default 1000000).")
    private long columns = 1_000_000;

    @Option(names = "--seed", paramLabel = "S", description = "The seed (default 1).")
    private long seed = 1;

    @Mixin
    private final SparkOptions spark = new SparkOptions();

    private final Terminal terminal;

    SparkGenerateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try (spark) {
            return SparkFailures.reporting(target, terminal, this::generate);
        }
    }

    private int generate() throws IOException {
        PlantedAllocation planted = new PlantedAllocation(rows, columns, seed);
        if (target.endsWith(".mps")) {
            ModelFiles.write(planted.toProgram(), Path.of(target));
        } else {
            SparkSession session = spark.session();
            ParquetFolders.write(
                    SparkProgram.minimize(planted.columnFrame(session), planted.rowFrame(session)), target);
        }
        terminal.print("optimum " + planted.optimum());
        return ExitCodes.SUCCESS;
    }
}
