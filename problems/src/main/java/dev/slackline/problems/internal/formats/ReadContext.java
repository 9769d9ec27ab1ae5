package dev.slackline.problems.internal.formats;

import dev.slackline.problems.ReadOptions;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayList;
import java.util.List;

/** The options and the warnings of one attempt to read a program. */
final class ReadContext {
    private static final int MOST_WARNINGS = 20;

    private final TextInput in;
    private final ReadOptions options;
    private final List<String> warnings = new ArrayList<>();

    ReadContext(TextInput in, ReadOptions options) {
        this.in = in;
        this.options = options;
    }

    void requireRelaxed(long line, String what) throws InputFault {
        if (!options.relax()) {
            throw in.errorAt(line, what + " makes this an integer model; --relax solves its continuous relaxation");
        }
    }

    /** The last bound counts. Freeing a variable and then bounding one side is a common idiom, and needs no warning. */
    void replaceBound(long line, double earlier, double value, String what) {
        if (Double.isFinite(earlier) && earlier != value) {
            warn(line, givenTwice(earlier, value, what) + "; the last counts");
        }
    }

    InputFault contradiction(long line, double earlier, double value, String what) {
        return in.errorAt(line, givenTwice(earlier, value, what));
    }

    private static String givenTwice(double earlier, double value, String what) {
        return what + " is given twice, as " + Decimals.format(earlier) + " and as " + Decimals.format(value);
    }

    void warn(long line, String remark) {
        if (warnings.size() <= MOST_WARNINGS) {
            warnings.add(in.located(line, warnings.size() < MOST_WARNINGS ? remark : "further warnings are left out"));
        }
    }

    /** Passes the warnings on, once the attempt has succeeded. */
    void releaseWarnings() {
        warnings.forEach(options.warnings());
    }
}
