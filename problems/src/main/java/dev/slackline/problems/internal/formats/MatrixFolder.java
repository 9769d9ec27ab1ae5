package dev.slackline.problems.internal.formats;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.MatrixMarketFile;
import dev.slackline.support.internal.text.InputFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder of Matrix Market files, each known by its stem and perhaps compressed. */
final class MatrixFolder {
    private final Path folder;
    private final List<Path> files;

    MatrixFolder(Path folder) throws InputFault {
        this.folder = folder;
        try (Stream<Path> listing = Files.list(folder)) {
            files = listing.sorted().toList();
        } catch (IOException failure) {
            throw new InputFault(folder.toString(), 0, "cannot list the folder: " + failure.getMessage());
        }
    }

    /** Finds a file, in any case of its suffix, and of its stem too if the exact one is missing. */
    Optional<Path> find(String stem) throws InputFault {
        String suffix = "\\.(?i:mtx(\\.gz|\\.bz2)?)";
        List<Path> matches = matching(stem + suffix);
        matches = matches.isEmpty() ? matching("(?i)" + stem + suffix) : matches;
        if (matches.size() > 1) {
            throw error("both " + matches.get(0).getFileName() + " and "
                    + matches.get(1).getFileName() + " are here");
        }
        return matches.stream().findFirst();
    }

    MatrixMarketFile read(String stem) throws IOException {
        Optional<Path> file = find(stem);
        if (file.isEmpty()) {
            throw error("the folder has no " + stem + ".mtx");
        }
        return MatrixMarketFile.read(file.get());
    }

    /** Reads a vector that must have the given length. */
    MatrixMarketFile readVector(String stem, int length) throws IOException {
        MatrixMarketFile file = read(stem);
        if ((long) file.rows() * file.columns() != length) {
            throw file.sizeError(
                    stem + " is " + file.rows() + " x " + file.columns() + " but needs " + length + " elements");
        }
        return file;
    }

    MatrixMarketFile readSquare(String stem) throws IOException {
        MatrixMarketFile file = read(stem);
        if (file.columns() != file.rows()) {
            throw file.sizeError(stem + " must be square, not " + file.rows() + " x " + file.columns());
        }
        return file;
    }

    /** Reads bounds whose file may be missing. */
    double[] readBounds(String stem, int length, double fallback) throws IOException {
        return find(stem).isPresent() ? readVector(stem, length).toBounds() : Vectors.filled(length, fallback);
    }

    /** Checks the bounds of the unknowns that follow so many others. */
    void requireRoom(double[] lower, double[] upper, int before) throws InputFault {
        for (int j = 0; j < lower.length; j++) {
            if (lower[j] > upper[j] || lower[j] >= Bounds.INFINITE || upper[j] <= -Bounds.INFINITE) {
                throw error("unknown " + (before + j + 1) + " has no room between its bounds " + lower[j] + " and "
                        + upper[j]);
            }
        }
    }

    InputFault error(String cause) {
        return new InputFault(folder.toString(), 0, cause);
    }

    private List<Path> matching(String pattern) {
        return files.stream()
                .filter(file -> String.valueOf(file.getFileName()).matches(pattern))
                .toList();
    }
}
