package dev.slackline.problems.internal.formats;

import dev.slackline.problems.internal.NameTable;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;

/** The current line of an MPS file, with what all sections need to interpret it. */
final class MpsLine {
    final TextInput in;
    private final ReadContext context;

    MpsLine(TextInput in, ReadContext context) {
        this.in = in;
        this.context = context;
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

    InputFault malformed(String expected) {
        return in.error("expected " + expected + " but found " + TextInput.quote(in.rest(0)));
    }

    void requireRelaxed(String what) throws InputFault {
        context.requireRelaxed(in.lineNumber(), what);
    }

    void warn(long lineNumber, String remark) {
        context.warn(lineNumber, remark);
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

    void replaceBound(double earlier, double value, String what, int nameWord) {
        if (Double.isFinite(earlier) && earlier != value) {
            context.replaceBound(in.lineNumber(), earlier, value, what + " " + in.quoted(nameWord));
        }
    }

    /** Returns a value for a place that holds {@code earlier}, or NaN if nothing yet. A repeat must agree. */
    double agreeing(double earlier, double value, String what, int nameWord) throws InputFault {
        if (!Double.isNaN(earlier) && earlier != value) {
            throw context.contradiction(in.lineNumber(), earlier, value, what + " " + in.quoted(nameWord));
        }
        return value;
    }
}
