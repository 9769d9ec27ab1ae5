package dev.slackline.support.internal.text;

import java.io.IOException;
import java.io.InputStream;

/** A compression format that the JDK lacks, found through {@link java.util.ServiceLoader}. */
public interface Decompressor {
    /** Names the format, as {@code bzip2}. */
    String format();

    InputStream open(InputStream compressed) throws IOException;
}
