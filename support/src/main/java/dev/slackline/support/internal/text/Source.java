package dev.slackline.support.internal.text;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that can be read a second time, even if it is a pipe, so long as the first reading did not get far. */
public final class Source implements Closeable {
    /** So much of a pipe is remembered. */
    private static final int REMEMBERED = 1 << 24;

    private final Path file;
    private @Nullable InputStream pipe;

    public Source(Path file) {
        this.file = file;
    }

    /** Starts a reading from the first byte. */
    public TextInput read() throws InputFault {
        return TextInput.open(file, this::bytes);
    }

    @Override
    public void close() throws IOException {
        if (pipe != null) {
            pipe.close();
        }
    }

    private InputStream bytes() throws IOException {
        if (Files.isRegularFile(file)) {
            return TextStreams.raw(file);
        }
        if (pipe == null) {
            pipe = new BufferedInputStream(TextStreams.raw(file));
            pipe.mark(REMEMBERED);
        } else {
            pipe.reset();
        }
        return new FilterInputStream(pipe) {
            @Override
            public void close() {
                // The pipe outlives the reading.
            }
        };
    }
}
