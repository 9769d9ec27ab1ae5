package dev.slackline.problems.internal.formats;

import dev.slackline.problems.BasisStatus;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The statuses of a program's columns, or of its rows, as a basis file gives them by name. */
final class NamedStatuses {
    /** What to do about a name that the program lacks. */
    @FunctionalInterface
    interface Unknown {
        void report(String complaint) throws InputFault;
    }

    final String kind;

    private final TextInput in;
    private final Unknown unknown;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<BasisStatus> statuses;
    private final BitSet given = new BitSet();

    /** A name that MPS cannot hold is also known as it would be written. */
    NamedStatuses(String kind, List<String> names, BasisStatus usual, TextInput in, Unknown unknown) {
        this.kind = kind;
        this.in = in;
        this.unknown = unknown;
        statuses = new ArrayList<>(Collections.nCopies(names.size(), usual));
        List<String> written = WritableNames.of(names, MpsWriter::repair, warning -> {});
        for (int k = 0; k < names.size(); k++) {
            numbers.putIfAbsent(names.get(k), k);
            numbers.put(written.get(k), k);
        }
    }

    int count() {
        return statuses.size();
    }

    boolean isAnyGiven() {
        return !given.isEmpty();
    }

    void set(String name, BasisStatus status) throws InputFault {
        Integer number = numbers.get(name);
        if (number == null) {
            unknown.report("the model has no " + kind + " " + TextInput.quote(name));
        } else if (given.get(number)) {
            throw in.error("the " + kind + " " + TextInput.quote(name) + " is given twice");
        } else {
            set(number, status);
        }
    }

    void set(int number, BasisStatus status) {
        given.set(number);
        statuses.set(number, status);
    }

    /** Solvers differ in which side they name for a row with one bound, so a missing bound stands for the other. */
    List<BasisStatus> within(IntToDoubleFunction lower, IntToDoubleFunction upper) {
        for (int k = 0; k < statuses.size(); k++) {
            boolean hasLower = Double.isFinite(lower.applyAsDouble(k));
            boolean hasUpper = Double.isFinite(upper.applyAsDouble(k));
            if (statuses.get(k) != BasisStatus.BASIC && !(hasLower && hasUpper)) {
                statuses.set(k, hasLower ? BasisStatus.LOWER : hasUpper ? BasisStatus.UPPER : BasisStatus.ZERO);
            }
        }
        return statuses;
    }
}
