package dev.slackline.cli;

import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks an output path before any work is spent on its contents. */
final class OutputPaths {
    private OutputPaths() {}

    static void requireUsable(Path output, Path input) throws IOException {
        requireDistinct(output, input);
        TextOutput.requireWritable(output);
    }

    static void requireDistinct(Path output, Path input) throws IOException {
        if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
            throw new IOException(output + ": cannot write: this is the model itself");
        }
    }
}
