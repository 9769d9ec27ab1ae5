package dev.slackline.problems;

import dev.slackline.problems.internal.formats.LcpFolder;
import dev.slackline.problems.internal.formats.MpsReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads models from files. docs/formats.md describes the formats. */
public final class ModelFiles {
    private ModelFiles() {}

    /** Reads a model with the default options. */
    public static Problem read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /**
     * Reads a program from an MPS file, or an LCP from a folder of Matrix Market files.
     *
     * @throws dev.slackline.sparse.InputException naming the file, the line and the cause, if it is no valid model
     */
    public static Problem read(Path path, ReadOptions options) throws IOException {
        return Files.isDirectory(path) ? LcpFolder.read(path) : MpsReader.read(path, options);
    }
}
