package dev.slackline.problems.internal.formats;

import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes a folder whole or not at all: the files go to a neighbour, which then takes the folder's name. */
final class FolderOutput {
    /** What to write. */
    @FunctionalInterface
    interface Contents {
        void writeInto(Path folder) throws IOException;
    }

    private FolderOutput() {}

    /** An existing folder is replaced only if it holds nothing but files with the given names. */
    static void write(Path path, Set<String> ownNames, Contents contents) throws IOException {
        Path folder = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        requireReplaceable(path, ownNames);
        Path partial = folder.resolveSibling(TextOutput.temporaryName());
        Path old = folder.resolveSibling(TextOutput.temporaryName());
        try {
            Files.createDirectory(partial);
        } catch (NoSuchFileException missing) {
            throw new IOException(path + ": cannot write: its folder does not exist", missing);
        } catch (IOException refused) {
            throw TextOutput.unwritable(path, refused);
        }

        try {
            contents.writeInto(partial);
            if (Files.exists(folder)) {
                Files.move(folder, old, StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
            delete(old, ownNames);
        } catch (IOException failure) {
            throw TextOutput.unwritable(path, failure);
        } finally {
            delete(partial, ownNames);
        }
    }

    private static void requireReplaceable(Path folder, Set<String> ownNames) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + ": cannot write a folder: this is a file");
        }
        try (Stream<Path> files = Files.list(folder)) {
            Optional<String> other = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> !ownNames.contains(name))
                    .findAny();
            if (other.isPresent()) {
                throw new IOException(folder + ": cannot write: the folder holds other files, such as " + other.get());
            }
        }
    }

    private static void delete(Path folder, Set<String> names) throws IOException {
        for (String name : names) {
            Files.deleteIfExists(folder.resolve(name));
        }
        Files.deleteIfExists(folder);
    }
}
