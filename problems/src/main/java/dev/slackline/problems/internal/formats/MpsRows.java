package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.NameTable;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ROWS, RHS and RANGES sections of an MPS file. */
final class MpsRows {
    static final int OBJECTIVE = -1;
    static final int DROPPED = -2;

    private final MpsLine line;
    private final TextInput in;
    private final NameTable names = new NameTable();

    /** For each name, its constraint's number, or one of the two markers above. */
    private final IntList roles = new IntList();

    private final IntList constraintNames = new IntList();
    private final IntList types = new IntList();
    private final DoubleList rightHandSides = new DoubleList();
    private final DoubleList ranges = new DoubleList();
    private final Map<Integer, BigDecimal> longRanges = new HashMap<>();
    private final NameTable rightHandSideSets = new NameTable();
    private final NameTable rangeSets = new NameTable();
    private @Nullable String wantedObjective;
    private boolean hasObjective;
    private long constantLine;
    private double objectiveRightHandSide = Double.NaN;

    MpsRows(MpsLine line) {
        this.line = line;
        in = line.in;
    }

    int constraints() {
        return types.size();
    }

    List<String> constraintNames() {
        return names.select(constraintNames.toArray());
    }

    /** Returns the constraint that a word names, or a marker for an N row. */
    int role(int word) throws InputFault {
        int number = line.find(names, word);
        if (number == NameTable.ABSENT) {
            throw in.error("the row " + in.quoted(word) + " is not declared in ROWS");
        }
        return roles.get(number);
    }

    boolean knows(int word) {
        return line.find(names, word) != NameTable.ABSENT;
    }

    /** GLPK writes the constant itself where other programs write its negative. */
    void warnOfGlpkConstant() {
        if (!Double.isNaN(objectiveRightHandSide) && objectiveRightHandSide != 0) {
            line.warn(
                    constantLine,
                    "the objective's constant is read as " + Decimals.format(-objectiveRightHandSide)
                            + ", the negated right-hand side, as most solvers do; GLPK wrote this file, and means "
                            + Decimals.format(objectiveRightHandSide));
        }
    }

    boolean isObjective(int word) throws InputFault {
        return role(word) == OBJECTIVE;
    }

    void readObjectiveName() throws InputFault {
        if (names.size() > 0) {
            throw in.error("OBJNAME must come before ROWS");
        }
        wantedObjective = in.word(in.words() - 1);
    }

    void readRow() throws InputFault {
        if (in.words() != 2) {
            throw line.malformed("a row type and a name");
        }
        int type = Character.toUpperCase(in.initial(0));
        if (in.end(0) - in.start(0) != 1 || "NELG".indexOf(type) < 0) {
            throw in.error("the row type " + in.quoted(0) + " is none of N, E, L and G");
        }
        if (line.intern(names, 1) < roles.size()) {
            throw in.error("the row " + in.quoted(1) + " is declared twice");
        }
        if (type == 'N') {
            boolean chosen = wantedObjective == null ? !hasObjective : wantedObjective.equals(in.word(1));
            hasObjective |= chosen;
            roles.add(chosen ? OBJECTIVE : DROPPED);
            return;
        }
        constraintNames.add(roles.size());
        roles.add(types.size());
        types.add(type);
        rightHandSides.add(Double.NaN);
        ranges.add(Double.NaN);
    }

    void readRightHandSides() throws InputFault {
        for (int word = firstPair(rightHandSideSets); word < in.words(); word += 2) {
            int row = role(word);
            double value = row == OBJECTIVE ? in.number(word + 1) : Bounds.widen(in.numberOrInfinity(word + 1));
            if (row == OBJECTIVE) {
                constantLine = in.lineNumber();
                objectiveRightHandSide = line.agreeing(objectiveRightHandSide, value, "the right-hand side of", word);
            } else if (row != DROPPED) {
                if (Double.isInfinite(value) && types.get(row) != (value > 0 ? 'L' : 'G')) {
                    throw in.error("no point meets row " + in.quoted(word) + " with the infinite right-hand side "
                            + in.quoted(word + 1));
                }
                rightHandSides.set(row, line.agreeing(rightHandSides.get(row), value, "the right-hand side of", word));
            }
        }
    }

    void readRanges() throws InputFault {
        for (int word = firstPair(rangeSets); word < in.words(); word += 2) {
            int row = role(word);
            double value = Bounds.widen(in.numberOrInfinity(word + 1));
            if (row >= 0) {
                ranges.set(row, line.agreeing(ranges.get(row), value, "the range of", word));
                MpsRanges.parseLongForm(in.word(word + 1)).ifPresent(exact -> longRanges.put(row, exact));
            } else {
                line.warn(in.lineNumber(), "the range of the N row " + in.quoted(word) + " is ignored");
            }
        }
    }

    void constrain(Program.Builder builder, CsrMatrix matrix) throws InputFault {
        if (wantedObjective != null && !hasObjective) {
            throw in.error("OBJNAME names " + TextInput.quote(wantedObjective) + ", which is no N row");
        }
        double[] lower = new double[constraints()];
        double[] upper = new double[constraints()];
        for (int i = 0; i < constraints(); i++) {
            double side = Double.isNaN(rightHandSides.get(i)) ? 0 : rightHandSides.get(i);
            double range = ranges.get(i);
            int type = types.get(i);
            double unranged = type == 'E' ? 0 : Double.POSITIVE_INFINITY;
            double width = Double.isNaN(range) ? unranged : Math.abs(range);
            boolean reachesDown = type == 'L' || (type == 'E' && range < 0);
            double far = reachesDown ? side - width : side + width;
            if (Double.isInfinite(side)) {
                far = -side;
            } else if (!longRanges.isEmpty() && longRanges.containsKey(i)) {
                far = MpsRanges.farEnd(side, longRanges.get(i), reachesDown);
            }
            lower[i] = reachesDown ? far : side;
            upper[i] = reachesDown ? side : far;
        }
        builder.subjectTo(matrix, lower, upper);
        builder.constant(Double.isNaN(objectiveRightHandSide) ? 0 : 0 - objectiveRightHandSide);
    }

    /** Pairs of row and value follow an optional set name, so an odd number of words means that it is there. */
    private int firstPair(NameTable sets) throws InputFault {
        if (in.words() < 2 || in.words() > 5) {
            throw line.malformed("a set name and one or two pairs of row and value");
        }
        if (in.words() % 2 == 0) {
            return 0;
        }
        return line.isInFirstSet(sets, 0) ? 1 : in.words();
    }
}
