package dev.slackline.support.internal.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/** Writes a UTF-8 file whole or not at all: the text goes to a neighbour, which then takes the file's name. */
public final class TextOutput {
    /** What to write. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private static final int BUFFER = 1 << 16;

    private TextOutput() {}

    /** Writes the file, compressed if its name ends in {@code .gz}. */
    public static void write(Path file, Content content) throws IOException {
        if (isDevice(file)) {
            writeDirectly(file, file, false, content);
            return;
        }
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Path partial = createNeighbour(target);
        try {
            writeDirectly(
                    file, partial, file.toString().toLowerCase(Locale.ROOT).endsWith(".gz"), content);
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Throws now if writing the file later would fail for want of a folder or of permission. */
    public static void requireWritable(Path file) throws IOException {
        if (!isDevice(file)) {
            Files.delete(createNeighbour(file));
        }
    }

    /** Names the file in a failure such as a full disk, whose own message does not. */
    public static IOException unwritable(Path file, IOException failure) {
        if (failure.getCause() instanceof IOException first) {
            return unwritable(file, first);
        }
        String reason = failure instanceof FileSystemException refused
                ? Objects.requireNonNullElse(refused.getReason(), "permission denied")
                : failure.getMessage();
        return new IOException(file + ": cannot write: " + reason, failure);
    }

    /** Returns a name for something unfinished. */
    public static String temporaryName() {
        return ".slackline-" + Long.toHexString(new Random().nextLong());
    }

    /** A pipe or terminal must be written in place, never replaced. */
    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    private static Path createNeighbour(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": cannot write: this is a folder");
        }
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".bz2")) {
            throw new IOException(file + ": cannot write bzip2; name it .gz for a compressed file");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new IOException(file + ": cannot write: permission denied");
        }
        try {
            return Files.createFile(file.resolveSibling(temporaryName()));
        } catch (NoSuchFileException missing) {
            throw new IOException(file + ": cannot write: its folder does not exist", missing);
        } catch (FileSystemException refused) {
            throw unwritable(file, refused);
        }
    }

    private static void writeDirectly(Path named, Path file, boolean compressed, Content content) throws IOException {
        try (OutputStream raw = Files.newOutputStream(file);
                OutputStream bytes = compressed ? new GZIPOutputStream(raw, BUFFER) : raw;
                Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), BUFFER)) {
            content.writeTo(out);
        } catch (IOException failure) {
            throw unwritable(named, failure);
        }
    }
}
