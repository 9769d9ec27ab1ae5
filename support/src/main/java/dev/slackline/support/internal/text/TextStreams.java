package dev.slackline.support.internal.text;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.zip.GZIPInputStream;

/** Opens a file as bytes of ASCII-compatible text, undoing compression and wide encodings as its content shows. */
final class TextStreams {
    private static final int BUFFER = 1 << 16;
    private static final int SIGNATURE = 6;

    private TextStreams() {}

    /**
     * The JDK's stream answers {@code available} by seeking, which a pipe refuses. The gzip reader asks it whether another
     * member may follow, so the answer is always yes.
     */
    static InputStream raw(Path file) throws IOException {
        return new FilterInputStream(Files.newInputStream(file)) {
            @Override
            public int available() {
                return 1;
            }
        };
    }

    static InputStream decoded(InputStream raw) throws IOException {
        try {
            return narrowed(decompressed(raw));
        } catch (IOException | RuntimeException failure) {
            raw.close();
            throw failure;
        }
    }

    private static InputStream decompressed(InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, SIGNATURE);
        byte[] head = peek(in);
        if (startsWith(head, 0x1f, 0x8b)) {
            return new GZIPInputStream(in, BUFFER);
        }
        if (startsWith(head, 'B', 'Z', 'h') && head.length > 3 && Character.isDigit(head[3])) {
            return plugged("bzip2", in);
        }
        if (startsWith(head, 'P', 'K', 3, 4)) {
            return plugged("zip", in);
        }
        if (startsWith(head, 0xfd, '7', 'z', 'X', 'Z')) {
            return plugged("xz", in);
        }
        return startsWith(head, 0x28, 0xb5, 0x2f, 0xfd) ? plugged("zstd", in) : in;
    }

    private static InputStream plugged(String format, InputStream in) throws IOException {
        for (Decompressor decompressor : ServiceLoader.load(Decompressor.class, Decompressor.class.getClassLoader())) {
            if (decompressor.format().equals(format)) {
                return decompressor.open(new BufferedInputStream(in, BUFFER));
            }
        }
        throw new IOException("it is compressed with " + format + "; unpack it first, or use gzip");
    }

    private static InputStream narrowed(InputStream source) throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, SIGNATURE);
        byte[] head = peek(in);
        if (startsWith(head, 0xef, 0xbb, 0xbf)) {
            in.readNBytes(3);
            return in;
        }
        if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) {
            return new Utf8Transcoder(in, Charset.forName("UTF-32"));
        }
        if (startsWith(head, 0xff, 0xfe) || startsWith(head, 0xfe, 0xff)) {
            return new Utf8Transcoder(in, StandardCharsets.UTF_16);
        }
        // With no mark, UTF-16 shows by the zero half of each ASCII character.
        if (head.length >= 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
            return new Utf8Transcoder(in, StandardCharsets.UTF_16LE);
        }
        if (head.length >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
            return new Utf8Transcoder(in, StandardCharsets.UTF_16BE);
        }
        return in;
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(SIGNATURE);
        in.unread(head);
        return head;
    }

    private static boolean startsWith(byte[] head, int... signature) {
        for (int i = 0; i < signature.length; i++) {
            if (i >= head.length || Byte.toUnsignedInt(head[i]) != signature[i]) {
                return false;
            }
        }
        return true;
    }
}
