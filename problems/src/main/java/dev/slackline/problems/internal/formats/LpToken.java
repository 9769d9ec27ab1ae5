package dev.slackline.problems.internal.formats;

import dev.slackline.support.internal.text.TextInput;

/**
 * A piece of a file in CPLEX LP format.
 *
 * @param value a number's value
 * @param line the line that it stands on
 */
record LpToken(Kind kind, String text, double value, long line) {
    enum Kind {
        NAME,
        NUMBER,
        PLUS,
        MINUS,
        AT_MOST,
        AT_LEAST,
        EQUAL,
        COLON,
        OPEN,
        CLOSE,
        TIMES,
        POWER,
        OVER,
        MINIMIZE,
        MAXIMIZE,
        CONSTRAINTS,
        BOUNDS,
        INTEGERS,
        BINARIES,
        UNSUPPORTED,
        END,
        END_OF_FILE
    }

    boolean isSign() {
        return kind == Kind.PLUS || kind == Kind.MINUS;
    }

    boolean isRelation() {
        return kind == Kind.AT_MOST || kind == Kind.AT_LEAST || kind == Kind.EQUAL;
    }

    /** Tells whether this ends the section before it. */
    boolean isHeading() {
        return kind.compareTo(Kind.MINIMIZE) >= 0;
    }

    boolean isWord(String word) {
        return kind == Kind.NAME && text.equalsIgnoreCase(word);
    }

    String quoted() {
        return TextInput.quote(text);
    }
}
