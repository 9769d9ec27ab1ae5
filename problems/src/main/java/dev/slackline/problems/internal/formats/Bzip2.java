package dev.slackline.problems.internal.formats;

import dev.slackline.sparse.internal.text.Decompressor;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** Lets every reader open bzip2 files. */
public final class Bzip2 implements Decompressor {
    public Bzip2() {}

    @Override
    public String format() {
        return "bzip2";
    }

    @Override
    public InputStream open(InputStream compressed) throws IOException {
        return new BZip2CompressorInputStream(compressed, true);
    }
}
