package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.NameTable;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The BOUNDS section of an MPS file. */
final class MpsBounds {
    private enum Type {
        UP(true),
        LO(true),
        FX(true),
        FR(false),
        MI(false),
        PL(false),
        BV(false),
        LI(true),
        UI(true);

        static final List<Type> ALL = List.of(values());

        final boolean hasValue;

        Type(boolean hasValue) {
            this.hasValue = hasValue;
        }
    }

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final MpsLine line;
    private final TextInput in;
    private final MpsColumns columns;
    private final NameTable sets = new NameTable();

    /** NaN where the file has said nothing. */
    private double[] lower = {};

    private double[] upper = {};
    private final Map<Integer, Long> negativeUpperLines = new TreeMap<>();

    MpsBounds(MpsLine line, MpsColumns columns) {
        this.line = line;
        this.columns = columns;
        in = line.in;
    }

    void readLine() throws InputFault {
        Type type = type();
        int fewest = type.hasValue ? 3 : 2;
        if (in.words() < fewest || in.words() > 4) {
            throw line.malformed("a bound type, a set name, a column" + (type.hasValue ? " and a value" : ""));
        }
        // Some writers add an idle value to types that need none, so 'FR a b' is told apart by which word is a column.
        boolean unnamed = in.words() == fewest || (in.words() == 3 && !columns.knows(2) && columns.knows(1));
        if (!unnamed && !line.isInFirstSet(sets, 1)) {
            return;
        }
        if (type.hasValue && unnamed && !columns.knows(1) && columns.knows(2)) {
            throw in.error("the bound on " + in.quoted(2) + " has no value");
        }
        int word = unnamed ? 1 : 2;
        apply(type, columns.column(word), type.hasValue ? Bounds.widen(in.numberOrInfinity(word + 1)) : 0, word);
    }

    void applyTo(Program.Builder builder) {
        allocate();
        negativeUpperLines.forEach((column, lineNumber) -> {
            if (Double.isNaN(lower[column]) && upper[column] < 0) {
                lower[column] = -INFINITY;
                line.warn(
                        lineNumber,
                        TextInput.quote(columns.name(column))
                                + " has a negative upper bound and no lower bound, so its lower bound is minus infinity");
            }
        });
        for (int j = 0; j < lower.length; j++) {
            boolean binary = columns.isMarkedInteger(j) && Double.isNaN(lower[j]) && Double.isNaN(upper[j]);
            lower[j] = Double.isNaN(lower[j]) ? 0 : lower[j];
            if (Double.isNaN(upper[j])) {
                upper[j] = binary ? 1 : INFINITY;
            }
        }
        builder.bounds(Arrays.copyOf(lower, columns.count()), Arrays.copyOf(upper, columns.count()));
    }

    private Type type() throws InputFault {
        for (int k = 0; k < Type.ALL.size(); k++) {
            if (in.is(0, Type.ALL.get(k).name())) {
                return Type.ALL.get(k);
            }
        }
        if (in.is(0, "SC") || in.is(0, "SI")) {
            throw in.error("the bound type " + in.quoted(0) + " is not supported: semi-continuous variables");
        }
        throw in.error("unknown bound type " + in.quoted(0));
    }

    private void apply(Type type, int column, double value, int word) throws InputFault {
        allocate();
        if (type == Type.BV || type == Type.LI || type == Type.UI) {
            line.requireRelaxed("the " + type + " bound on " + in.quoted(word));
        }
        switch (type) {
            case LO, LI -> setLower(column, value, word);
            case UP, UI -> setUpper(column, value, word);
            case MI -> setLower(column, -INFINITY, word);
            case PL -> setUpper(column, INFINITY, word);
            case FX -> setBoth(column, value, value, word);
            case FR -> setBoth(column, -INFINITY, INFINITY, word);
            case BV -> setBoth(column, 0, 1, word);
        }
    }

    private void setBoth(int column, double low, double high, int word) throws InputFault {
        setLower(column, low, word);
        setUpper(column, high, word);
    }

    private void setLower(int column, double value, int word) throws InputFault {
        if (value == INFINITY) {
            throw in.error("the lower bound of " + in.quoted(word) + " is plus infinity");
        }
        line.replaceBound(lower[column], value, "the lower bound of", word);
        lower[column] = value;
    }

    private void setUpper(int column, double value, int word) throws InputFault {
        if (value == -INFINITY) {
            throw in.error("the upper bound of " + in.quoted(word) + " is minus infinity");
        }
        line.replaceBound(upper[column], value, "the upper bound of", word);
        upper[column] = value;
        if (value < 0 && Double.isNaN(lower[column])) {
            negativeUpperLines.put(column, in.lineNumber());
        }
    }

    private void allocate() {
        int known = lower.length;
        if (known < columns.count()) {
            int room = Math.max(columns.count(), IntList.grown(known));
            lower = Arrays.copyOf(lower, room);
            upper = Arrays.copyOf(upper, room);
            Arrays.fill(lower, known, lower.length, Double.NaN);
            Arrays.fill(upper, known, upper.length, Double.NaN);
        }
    }
}
