package dev.slackline.support.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The text of a stream in another encoding, as UTF-8. */
final class Utf8Transcoder extends InputStream {
    private final Reader reader;
    private final char[] characters = new char[1 << 14];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Utf8Transcoder(InputStream in, Charset charset) {
        reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read() throws IOException {
        return refill() ? Byte.toUnsignedInt(pending.get()) : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (!refill()) {
            return -1;
        }
        int count = Math.min(length, pending.remaining());
        pending.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean refill() throws IOException {
        if (pending.hasRemaining()) {
            return true;
        }
        int count = reader.read(characters, 0, characters.length - 1);
        if (count <= 0) {
            return false;
        }
        if (Character.isHighSurrogate(characters[count - 1])) {
            count += Math.max(0, reader.read(characters, count, 1));
        }
        pending = StandardCharsets.UTF_8.encode(CharBuffer.wrap(characters, 0, count));
        return true;
    }
}
