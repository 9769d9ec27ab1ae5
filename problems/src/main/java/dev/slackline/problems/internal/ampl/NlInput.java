package dev.slackline.problems.internal.ampl;

import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** The letters and numbers of a .nl file. Its header is always text, and the rest is text or binary. */
final class NlInput {
    private final String file;
    private final ByteBuffer bytes;
    private boolean isBinary;
    private long line = 1;

    NlInput(Path path) throws InputFault {
        file = path.toString();
        bytes = ByteBuffer.wrap(TextInput.readBytes(path));
    }

    /** Returns the file's length, which no count of its parts can exceed. */
    int length() {
        return bytes.limit();
    }

    /** Reads the rest as binary. A line of the header must just have been ended. */
    void turnBinary(ByteOrder order) {
        isBinary = true;
        bytes.order(order);
    }

    boolean hasMore() {
        while (!isBinary && bytes.hasRemaining() && !hasWordOnLine()) {
            endLine();
        }
        return bytes.hasRemaining();
    }

    /** Skips blanks, and tells whether the line has a word before any comment. */
    boolean hasWordOnLine() {
        while (peek() == ' ' || peek() == '\t') {
            bytes.get();
        }
        return !isEndOfWord(peek());
    }

    void endLine() {
        while (bytes.hasRemaining() && peek() != '\n' && peek() != '\r') {
            bytes.get();
        }
        if (bytes.hasRemaining() && bytes.get() == '\r' && bytes.hasRemaining() && peek() == '\n') {
            bytes.get();
        }
        line += bytes.hasRemaining() ? 1 : 0;
    }

    char letter() throws InputFault {
        return (char) Byte.toUnsignedInt(require(1).get());
    }

    int integer() throws InputFault {
        if (isBinary) {
            return require(Integer.BYTES).getInt();
        }
        double value = number();
        if (value != (int) value) {
            throw error(TextInput.quote(Decimals.format(value)) + " is not a whole number of 32 bits");
        }
        return (int) value;
    }

    int shortInteger() throws InputFault {
        return isBinary ? require(Short.BYTES).getShort() : integer();
    }

    /** Reads the number of one of so many things. */
    int index(int count, String what) throws InputFault {
        int index = integer();
        if (index < 0 || index >= count) {
            throw error("there is no " + what + " '" + index + "'; the header gives " + count);
        }
        return index;
    }

    int count(String what) throws InputFault {
        int count = integer();
        if (count < 0 || count > length()) {
            throw error("a file of " + length() + " bytes cannot hold '" + count + "' " + what);
        }
        return count;
    }

    /** Reads a number that may be infinite. */
    double number() throws InputFault {
        if (isBinary) {
            double value = require(Double.BYTES).getDouble();
            if (Double.isNaN(value)) {
                throw error("'NaN' is not a number");
            }
            return value;
        }
        int start = skipWord();
        double value = Decimals.parse(bytes.array(), start, bytes.position());
        if (Double.isNaN(value)) {
            throw error(Decimals.complaint(TextInput.decode(bytes.array(), start, bytes.position())));
        }
        return value;
    }

    double finiteNumber() throws InputFault {
        double value = number();
        if (Double.isInfinite(value)) {
            throw error("'" + value + "' is not a finite number");
        }
        return value;
    }

    String name() throws InputFault {
        if (!isBinary) {
            return TextInput.decode(bytes.array(), skipWord(), bytes.position());
        }
        byte[] name = new byte[count("letters of a name")];
        require(name.length).get(name);
        return TextInput.decode(name, 0, name.length);
    }

    InputFault error(String cause) {
        return isBinary ? errorAt(0, "before byte " + bytes.position() + ", " + cause) : errorAt(line, cause);
    }

    InputFault errorAt(long itsLine, String cause) {
        return new InputFault(file, itsLine, cause);
    }

    /** Returns where the word began. */
    private int skipWord() throws InputFault {
        if (bytes.hasRemaining() && !hasWordOnLine()) {
            throw error("the line ends too soon");
        }
        int start = require(1).position();
        while (!isEndOfWord(peek())) {
            bytes.get();
        }
        return start;
    }

    private ByteBuffer require(int count) throws InputFault {
        if (!hasMore() || bytes.remaining() < count) {
            throw error("the file ends too soon");
        }
        return bytes;
    }

    private int peek() {
        return bytes.hasRemaining() ? bytes.get(bytes.position()) : '\n';
    }

    private static boolean isEndOfWord(int character) {
        return character == ' ' || character == '\t' || character == '\n' || character == '\r' || character == '#';
    }

    /** Moves to the next line, where a list goes on. */
    NlInput nextLine() throws InputFault {
        require(1);
        return this;
    }
}
