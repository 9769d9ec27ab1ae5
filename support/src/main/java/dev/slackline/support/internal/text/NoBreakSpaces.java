package dev.slackline.support.internal.text;

/** The no-break space: A0 in Latin-1, and C2 A0 in UTF-8, where A0 also continues other characters. */
final class NoBreakSpaces {
    private static final byte LEAD = (byte) 0xC2;
    private static final byte SPACE = (byte) 0xA0;

    private NoBreakSpaces() {}

    static boolean mayBeIn(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] == SPACE) {
                return true;
            }
        }
        return false;
    }

    /** Replaces each by one blank, so that columns stay as they looked. Returns the new end. */
    static int blank(byte[] bytes, int from, int to) {
        int end = from;
        for (int at = from; at < to; at++) {
            boolean isSpace = bytes[at] == SPACE;
            if (isSpace && end > from && bytes[end - 1] == LEAD) {
                end--;
            } else if (end > from && bytes[end - 1] < 0) {
                isSpace = false;
            }
            bytes[end++] = isSpace ? (byte) ' ' : bytes[at];
        }
        return end;
    }
}
