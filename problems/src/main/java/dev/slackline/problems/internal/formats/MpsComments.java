package dev.slackline.problems.internal.formats;

import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.TextInput;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comments of an MPS file: whole lines, some of which say what the format cannot, and remarks after a dollar sign. */
final class MpsComments {
    private static final Pattern PULP_SENSE = Pattern.compile("(?i)\\*\\s*SENSE\\s*:\\s*(max|min)(imi[sz]e)?");
    private static final Pattern GLPK_FORMAT = Pattern.compile("\\* Format:\\s+(Free|Fixed) MPS");

    /** In fixed format a remark begins in the third field or later. */
    private static final int FIRST_REMARK_COLUMN = 14;

    private final TextInput in;
    private final IntPredicate isDeclared;
    private long maximisingLine;
    private boolean writtenByGlpk;

    /** The predicate tells whether a word is the name of a row or column. */
    MpsComments(TextInput in, IntPredicate isDeclared) {
        this.in = in;
        this.isDeclared = isDeclared;
    }

    /** Tells whether the line is a comment, and notes what it says. */
    boolean readLine() {
        if (in.initial(0) != '*' || (in.isIndented() && !in.is(0, "*"))) {
            return false;
        }
        String text = in.rest(0);
        Matcher sense = PULP_SENSE.matcher(text);
        if (sense.matches()) {
            maximisingLine = sense.group(1).equalsIgnoreCase("max") ? in.lineNumber() : 0;
        }
        writtenByGlpk |= GLPK_FORMAT.matcher(text).matches();
        return true;
    }

    /** Returns the line on which PuLP says that the objective is maximised, or 0. */
    long maximisingLine() {
        return maximisingLine;
    }

    boolean isWrittenByGlpk() {
        return writtenByGlpk;
    }

    /** Cuts a data line at the first dollar sign that begins no name. */
    void dropRemark(boolean fixed) {
        for (int word = fixed ? 0 : 2; word < in.words(); word++) {
            if (in.initial(word) == '$' && (!fixed || in.column(word) >= FIRST_REMARK_COLUMN) && !isName(word)) {
                in.truncate(word);
            }
        }
    }

    /** An undeclared word before a last number is more likely a misspelt name, which must not pass in silence. */
    private boolean isName(int word) {
        return isDeclared.test(word)
                || (word == in.words() - 2 && !in.is(word, "$") && !Double.isNaN(Decimals.parse(in.word(word + 1))));
    }
}
