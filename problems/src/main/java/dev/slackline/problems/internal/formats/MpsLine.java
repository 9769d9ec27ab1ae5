package dev.slackline.problems.internal.formats;

import dev.slackline.problems.internal.NameTable;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.text.Decimals;
import dev.slackline.sparse.internal.text.TextInput;
import java.util.List;

/** The current line of an MPS file, with what all sections need to interpret it. */
final class MpsLine {
    private static final int MOST_WARNINGS = 20;

    final TextInput in;
    private final boolean relax;
    private final List<String> warnings;

    MpsLine(TextInput in, boolean relax, List<String> warnings) {
        this.in = in;
        this.relax = relax;
        this.warnings = warnings;
    }

    int find(NameTable names, int word) {
        return names.find(in.bytes(), in.start(word), in.end(word));
    }

    int intern(NameTable names, int word) {
        return names.intern(in.bytes(), in.start(word), in.end(word));
    }

    boolean matches(NameTable names, int number, int word) {
        return names.matches(number, in.bytes(), in.start(word), in.end(word));
    }

    /** Drops a comment that begins with a dollar sign where an optional field could stand. */
    void dropCommentAt(int word) {
        if (in.words() > word && in.initial(word) == '$') {
            in.truncate(word);
        }
    }

    InputException malformed(String expected) {
        return in.error("expected " + expected + " but found " + TextInput.quote(in.rest(0)));
    }

    void requireRelaxed(String what) throws InputException {
        if (!relax) {
            throw in.error(what + " makes this an integer model; --relax solves its continuous relaxation");
        }
    }

    void warn(long lineNumber, String remark) {
        if (warnings.size() <= MOST_WARNINGS) {
            warnings.add(
                    in.located(lineNumber, warnings.size() < MOST_WARNINGS ? remark : "further warnings are left out"));
        }
    }

    /**
     * Tells whether a line belongs to its section's first named set. A file may hold several sets of right-hand sides,
     * ranges or bounds, of which the first is the model's.
     */
    boolean isInFirstSet(NameTable sets, int word) {
        if (sets.size() > 0 && matches(sets, 0, word)) {
            return true;
        }
        int known = sets.size();
        int set = intern(sets, word);
        if (set > 0 && set == known) {
            warn(
                    in.lineNumber(),
                    "the set " + in.quoted(word) + " is ignored; the model uses " + TextInput.quote(sets.name(0)));
        }
        return set == 0;
    }

    /** Returns a value for a place that holds {@code earlier}, or NaN if nothing yet. A repeat must agree. */
    double agreeing(double earlier, double value, String what, int nameWord) throws InputException {
        if (!Double.isNaN(earlier) && earlier != value) {
            throw in.error(what + " " + in.quoted(nameWord) + " is given twice, as " + Decimals.format(earlier)
                    + " and as " + Decimals.format(value));
        }
        return value;
    }
}
