package dev.slackline.support.internal.text;

import java.io.IOException;

/** A fault in a file. Public readers pass it on as the exception that their API promises. */
public final class InputFault extends IOException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final long line;
    private final String reason;

    /** The constructor of another exception with the same parts. */
    @FunctionalInterface
    public interface Factory<E> {
        E create(String file, long line, String reason);
    }

    /** Describes a fault at a line counted from 1, or in the file as a whole if {@code line} is 0. */
    public InputFault(String file, long line, String reason) {
        super(file + (line > 0 ? ":" + line : "") + ": " + reason);
        this.file = file;
        this.line = line;
        this.reason = reason;
    }

    public long line() {
        return line;
    }

    public <E extends IOException> E as(Factory<E> factory) {
        E exception = factory.create(file, line, reason);
        exception.initCause(getCause());
        return exception;
    }
}
