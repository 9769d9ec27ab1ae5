package dev.slackline.problems;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Writes .nl files for tests, from a body whose lines are separated by semicolons. */
final class NlText {
    private NlText() {}

    static String header(char format, int variables, int constraints, int objectives, int common, int arithmetic) {
        return "%s3 1 1 0\n %d %d %d 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 %d 1\n 0 0 0 0 0\n 0 0\n 0 0\n 0 %d 0 0 0\n"
                .formatted(format, variables, constraints, objectives, arithmetic, common);
    }

    static String of(int variables, int constraints, int objectives, int common, String body) {
        return header('g', variables, constraints, objectives, common, 0)
                + body.replace(";", "\n").replace("'", "") + "\n";
    }

    /** A number with a point becomes a double, a digit after an apostrophe a letter, and any other number an int. */
    static byte[] binary(int variables, int constraints, int objectives, int common, String body, ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(1000 + 8 * body.length()).order(order);
        bytes.put(header('b', variables, constraints, objectives, common, order == ByteOrder.BIG_ENDIAN ? 2 : 1)
                .getBytes(StandardCharsets.US_ASCII));
        Pattern.compile("'\\d|[a-zA-Z]|-?[0-9.]+")
                .matcher(body)
                .results()
                .map(MatchResult::group)
                .forEach(word -> {
                    if (word.matches("'\\d|[a-zA-Z]")) {
                        bytes.put((byte) word.charAt(word.length() - 1));
                    } else if (word.contains(".")) {
                        bytes.putDouble(Double.parseDouble(word));
                    } else {
                        bytes.putInt(Integer.parseInt(word));
                    }
                });
        return Arrays.copyOf(bytes.array(), bytes.position());
    }
}
