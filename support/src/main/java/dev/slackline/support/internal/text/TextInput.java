package dev.slackline.support.internal.text;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * A text file as a sequence of lines split into words, for all readers.
 *
 * <p>It takes gzip and bzip2, byte-order marks, UTF-8, UTF-16, Latin-1 and any line end, and skips blank lines. Words
 * are ranges of {@link #bytes}, valid until the next line is read, so that reading makes no objects.
 */
public final class TextInput implements Closeable {
    /** What one line, or a file that is read whole, may take of the heap. Growing a buffer needs as much again. */
    private static final int HEAP_ALLOWANCE =
            (int) Math.min(Integer.MAX_VALUE - 16, Runtime.getRuntime().maxMemory() / 4);

    /** Longest line in bytes. An LP file may hold a whole objective on one line. */
    private static final int LONGEST_LINE = Math.min(1 << 28, Integer.highestOneBit(HEAP_ALLOWANCE));

    /** A word's place takes eight bytes. */
    private static final int MOST_WORDS = Integer.highestOneBit(HEAP_ALLOWANCE) / 8;

    private static final int LONGEST_QUOTE = 60;

    private final String name;
    private final InputStream in;
    private byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private boolean exhausted;
    private boolean afterCarriageReturn;
    private boolean blanksNoBreakSpaces;
    private boolean hasNoBreakByte;
    private long lineNumber;
    private int lineStart;
    private int lineEnd;
    private int[] wordBounds = new int[16];
    private int words;

    private TextInput(String name, InputStream in) {
        this.name = name;
        this.in = in;
    }

    /** Where a file's bytes come from. */
    @FunctionalInterface
    interface Bytes {
        InputStream open() throws IOException;
    }

    public static TextInput open(Path file) throws InputFault {
        return open(file, () -> TextStreams.raw(file));
    }

    static TextInput open(Path file, Bytes bytes) throws InputFault {
        if (Files.isDirectory(file)) {
            throw new InputFault(file.toString(), 0, "this is a folder, not a file");
        }
        try {
            return new TextInput(file.toString(), TextStreams.decoded(bytes.open()));
        } catch (IOException failure) {
            throw unreadable(file.toString(), 0, failure);
        }
    }

    /** Returns a whole file as text, for a format that has a parser of its own. */
    public static String readAll(Path file) throws InputFault {
        byte[] bytes = readBytes(file);
        return decode(bytes, 0, bytes.length);
    }

    /** Does the same for a file that is to be written again, where a guess at its code page would spoil it. */
    public static String readUnicode(Path file) throws InputFault {
        byte[] bytes = readBytes(file);
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (!Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
            long line = text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
            throw new InputFault(file.toString(), line, "the text is not Unicode; save the file as UTF-8");
        }
        return text;
    }

    /** Returns a whole file, unpacked, for a format that may be binary. */
    public static byte[] readBytes(Path file) throws InputFault {
        try (TextInput text = open(file)) {
            byte[] bytes = text.in.readNBytes(HEAP_ALLOWANCE);
            if (text.in.read() >= 0) {
                throw text.errorAt(
                        0, "the file is longer than the limit of " + HEAP_ALLOWANCE + " bytes, a quarter of the heap");
            }
            return bytes;
        } catch (InputFault explained) {
            throw explained;
        } catch (IOException failure) {
            throw unreadable(file.toString(), 0, failure);
        }
    }

    /** Decodes UTF-8, or Latin-1 where the bytes are not UTF-8. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** Quotes a user's word for a message: shortened, and with no control characters. */
    public static String quote(String word) {
        String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /** Takes no-break spaces for blanks from now on. Text that was pasted from a page or a mail has them. */
    public void blankNoBreakSpaces() {
        blanksNoBreakSpaces = true;
    }

    /** Moves to the next line that has a word, and tells whether there was one. */
    public boolean nextLine() throws InputFault {
        while (findLine()) {
            if (blanksNoBreakSpaces && hasNoBreakByte) {
                lineEnd = NoBreakSpaces.blank(buffer, lineStart, lineEnd);
            }
            split("");
            if (words > 0) {
                return true;
            }
        }
        words = 0;
        return false;
    }

    public long lineNumber() {
        return lineNumber;
    }

    public int words() {
        return words;
    }

    public byte[] bytes() {
        return buffer;
    }

    public int start(int word) {
        return wordBounds[2 * word];
    }

    public int end(int word) {
        return wordBounds[2 * word + 1];
    }

    /** Tells whether the line begins with a blank. */
    public boolean isIndented() {
        return start(0) > lineStart;
    }

    /** Returns where in its line a word begins, counted from 0. */
    public int column(int word) {
        return start(word) - lineStart;
    }

    /** Returns the first byte of a word. */
    public int initial(int word) {
        return buffer[start(word)];
    }

    public String word(int word) {
        return decode(buffer, start(word), end(word));
    }

    /** Returns a word in capitals. */
    public String keyword(int word) {
        return word(word).toUpperCase(Locale.ROOT);
    }

    /** Returns the line from a word to its end. */
    public String rest(int firstWord) {
        return decode(buffer, start(firstWord), end(words - 1));
    }

    public String quoted(int word) {
        return quote(word(word));
    }

    /** Tells whether a word is the given one, which is in capitals, in either case. */
    public boolean is(int word, String capitals) {
        if (end(word) - start(word) != capitals.length()) {
            return false;
        }
        for (int i = 0; i < capitals.length(); i++) {
            if (Character.toUpperCase((char) buffer[start(word) + i]) != capitals.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Forgets the words from the given one on. */
    public void truncate(int wordCount) {
        lineEnd = start(wordCount);
        words = wordCount;
    }

    /**
     * Splits the line again, into its nonblank fields. Field f spans the columns from {@code fields[2f]} up to {@code
     * fields[2f + 1]}. Returns false, changing nothing, if there is text outside the fields.
     */
    public boolean splitAtColumns(int[] fields) throws InputFault {
        int field = 0;
        for (int at = lineStart; at < lineEnd; at++) {
            while (field < fields.length && at - lineStart >= fields[field]) {
                field++;
            }
            if (field % 2 == 0 && !isBlank(buffer[at])) {
                return false;
            }
        }
        words = 0;
        for (int f = 0; f < fields.length; f += 2) {
            int from = lineStart + fields[f];
            int to = Math.min(lineEnd, lineStart + fields[f + 1]);
            while (from < to && isBlank(buffer[from])) {
                from++;
            }
            while (from < to && isBlank(buffer[to - 1])) {
                to--;
            }
            if (from < to) {
                addWord(from, to);
            }
        }
        return true;
    }

    /** Splits the line again, with some characters taken for blanks. */
    public void splitAlsoAt(String separators) throws InputFault {
        split(separators);
    }

    /** Reads a word as a finite number. */
    public double number(int word) throws InputFault {
        double value = numberOrInfinity(word);
        if (Double.isInfinite(value)) {
            throw error(quoted(word) + " is not a finite number");
        }
        return value;
    }

    /** Reads a word as a number that may be infinite. */
    public double numberOrInfinity(int word) throws InputFault {
        double value = Decimals.parse(buffer, start(word), end(word));
        if (Double.isNaN(value)) {
            throw error(Decimals.complaint(word(word)));
        }
        return value;
    }

    /** Reads a word as a whole number that is not negative. */
    public long count(int word) throws InputFault {
        double value = number(word);
        if (value < 0 || value != Math.rint(value)) {
            throw error(quoted(word) + " is not a whole number from 0 up");
        }
        return (long) value;
    }

    /** Describes a fault on the current line. */
    public InputFault error(String cause) {
        return new InputFault(name, lineNumber, cause);
    }

    /** Describes a fault on an earlier line. */
    public InputFault errorAt(long line, String cause) {
        return new InputFault(name, line, cause);
    }

    /** Prefixes a remark with the file and a line. */
    public String located(long line, String remark) {
        return name + ":" + line + ": " + remark;
    }

    /** Reads to the end, so that a compressed file's checksum is verified. */
    public void verifyRest() throws InputFault {
        while (!exhausted) {
            position = limit;
            fill();
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static boolean isBlank(byte character) {
        return character >= 0 && character <= ' ';
    }

    private boolean findLine() throws InputFault {
        if (afterCarriageReturn) {
            if (position == limit) {
                fill();
            }
            position += position < limit && buffer[position] == '\n' ? 1 : 0;
        }
        int length = 0;
        while (true) {
            length = lineBreakFrom(position + length) - position;
            if (position + length < limit || exhausted) {
                break;
            }
            fill();
        }
        if (position == limit) {
            return false;
        }
        lineStart = position;
        lineEnd = position + length;
        afterCarriageReturn = lineEnd < limit && buffer[lineEnd] == '\r';
        position = Math.min(limit, lineEnd + 1);
        lineNumber++;
        return true;
    }

    private int lineBreakFrom(int from) {
        int at = from;
        while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
            at++;
        }
        return at;
    }

    private void fill() throws InputFault {
        int kept = limit - position;
        if (kept >= LONGEST_LINE) {
            throw errorAt(lineNumber + 1, "the line is longer than the limit of " + LONGEST_LINE + " bytes");
        }
        if (kept == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * kept);
        } else if (position > 0) {
            System.arraycopy(buffer, position, buffer, 0, kept);
        }
        position = 0;
        limit = kept;
        try {
            int count = in.read(buffer, limit, buffer.length - limit);
            exhausted = count < 0;
            hasNoBreakByte = hasNoBreakByte || NoBreakSpaces.mayBeIn(buffer, limit, limit + count);
            limit += Math.max(count, 0);
        } catch (IOException failure) {
            throw unreadable(name, lineNumber + 1, failure);
        }
    }

    private void split(String separators) throws InputFault {
        words = 0;
        int at = lineStart;
        while (at < lineEnd) {
            int from = at;
            while (at < lineEnd
                    && !isBlank(buffer[at])
                    && (separators.isEmpty() || separators.indexOf(buffer[at]) < 0)) {
                at++;
            }
            if (from < at) {
                addWord(from, at);
            }
            at++;
        }
    }

    private void addWord(int from, int to) throws InputFault {
        if (2 * words == wordBounds.length) {
            if (words >= MOST_WORDS) {
                throw error("the line has more than the limit of " + MOST_WORDS + " words");
            }
            wordBounds = Arrays.copyOf(wordBounds, 4 * words);
        }
        wordBounds[2 * words] = from;
        wordBounds[2 * words + 1] = to;
        words++;
    }

    private static InputFault unreadable(String name, long line, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "no such file";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission denied";
        } else if (failure instanceof EOFException) {
            cause = "the compressed data is cut short";
        } else {
            cause = "cannot read the file: " + failure.getMessage();
        }
        InputFault exception = new InputFault(name, line, cause);
        exception.initCause(failure);
        return exception;
    }
}
