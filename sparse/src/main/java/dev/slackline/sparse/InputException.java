package dev.slackline.sparse;

import java.io.IOException;

/** A file that cannot be read as what it should be. The message reads {@code FILE:LINE: cause}. */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1;

    private final long line;

    /** Describes a fault at a line counted from 1, or in the file as a whole if {@code line} is 0. */
    public InputException(String file, long line, String cause) {
        super(file + (line > 0 ? ":" + line : "") + ": " + cause);
        this.line = line;
    }

    /** Returns the line of the fault, or 0 if it has none. */
    public long line() {
        return line;
    }
}
