package dev.slackline.cli;

import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Checks an output path before any work is spent on its contents. */
final class OutputPaths {
    private OutputPaths() {}

    static void requireUsable(Path output, Path input) throws IOException {
        requireDistinct(output, input);
        TextOutput.requireWritable(output);
    }

    static void requireDistinct(Path output, Path input) throws IOException {
        if (isSame(output, input)) {
            throw new IOException(output + ": cannot write: this is the model itself");
        }
        if (Files.isDirectory(input) && isPartOf(output, input)) {
            throw new IOException(output + ": cannot write: this would change the model in " + input);
        }
    }

    /** A new matrix in the folder could become part of the model too, and a link may lead to an old one. */
    private static boolean isPartOf(Path output, Path folder) throws IOException {
        Path parent = output.toAbsolutePath().getParent();
        if (parent != null && isSame(parent, folder) && isMatrix(output)) {
            return true;
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(OutputPaths::isMatrix).toList()) {
                if (isSame(output, file)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isMatrix(Path file) {
        return String.valueOf(file.getFileName()).matches("(?is).*\\.mtx(\\.gz|\\.bz2)?");
    }

    private static boolean isSame(Path one, Path other) throws IOException {
        return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    }
}
