package dev.slackline.cli;

import dev.slackline.problems.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code slackline convert}. */
@Command(name = "convert", description = "Writes a model in another format. The numbers read back exactly.")
final class ConvertCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model, as for solve.")
    private Path source = Path.of("");

    @Parameters(index = "1", paramLabel = "OUTPUT", description = ModelOptions.OUTPUT_DESCRIPTION)
    private Path target = Path.of("");

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    private final Terminal terminal;

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        OutputPaths.requireDistinct(target, source);
        ModelFiles.write(modelOptions.read(source, terminal::warn), target, terminal::warn);
        return ExitCodes.SUCCESS;
    }
}
