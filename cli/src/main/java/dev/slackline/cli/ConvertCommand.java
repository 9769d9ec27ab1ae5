package dev.slackline.cli;

import dev.slackline.problems.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code slackline convert}. */
@Command(name = "convert", description = "Writes a model in another format. The numbers read back exactly.")
final class ConvertCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model, as for solve.")
    private Path source = Path.of("");

    @Parameters(index = "1", paramLabel = "OUTPUT", description = ModelOptions.OUTPUT_DESCRIPTION)
    private Path target = Path.of("");

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public Integer call() throws IOException {
        OutputPaths.requireDistinct(target, source);
        ModelFiles.write(modelOptions.read(source, terminal()::warn), target, terminal()::warn);
        return ExitCodes.SUCCESS;
    }
}
