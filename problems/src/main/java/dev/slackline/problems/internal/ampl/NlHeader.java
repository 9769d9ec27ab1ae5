package dev.slackline.problems.internal.ampl;

import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The ten lines that begin a .nl file.
 *
 * @param options the words of the first line after its count, which the .sol file repeats
 * @param firstInteger the first variable that is an integer, or -1
 */
record NlHeader(
        List<String> options,
        int variables,
        int constraints,
        int objectives,
        int commonExpressions,
        int firstInteger,
        int constraintEntries,
        int objectiveEntries) {
    static final int LINE_OF_INTEGERS = 7;

    /** The header's code for numbers that begin with their high byte. */
    private static final int BIG_ENDIAN = 2;

    static NlHeader read(NlInput in) throws InputFault {
        char format = in.letter();
        if (format != 'g' && format != 'b') {
            throw in.error("a .nl file begins with 'g' or 'b', not " + TextInput.quote(String.valueOf(format)));
        }
        List<String> options = readOptions(in);
        int[] sizes = line(in, 3, 6);
        line(in, 2, 6);
        line(in, 2, 2);
        int[] nonlinear = line(in, 2, 3);
        int[] machine = line(in, 2, 4);
        int[] integers = line(in, 2, 5);
        int[] entries = line(in, 2, 2);
        line(in, 2, 2);
        long common = Arrays.stream(line(in, 5, 5)).asLongStream().sum();
        if (Math.max(Math.max(sizes[0], sizes[1]), Math.max(sizes[2], common)) > in.length()) {
            throw in.errorAt(2, "the header counts more than a file of " + in.length() + " bytes can hold");
        }
        if (sizes[5] > 0) {
            throw in.errorAt(2, "logical constraints are not supported, and there are " + sizes[5]);
        }
        if (format == 'b') {
            in.turnBinary(machine[2] == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }
        return new NlHeader(
                options,
                sizes[0],
                sizes[1],
                sizes[2],
                (int) common,
                firstInteger(in, sizes[0], nonlinear, integers),
                entries[0],
                entries[1]);
    }

    /** Tells whether the last of the options is a tolerance, which a second option of 3 announces. */
    boolean hasTolerance() {
        return announcesTolerance(options);
    }

    private static boolean announcesTolerance(List<String> options) {
        return options.size() > 1 && options.get(1).equals("3");
    }

    private static List<String> readOptions(NlInput in) throws InputFault {
        List<String> options = new ArrayList<>();
        for (int left = in.hasWordOnLine() ? in.count("options") : 0; left > 0; left--) {
            options.add(Integer.toString(in.integer()));
        }
        if (announcesTolerance(options)) {
            options.add(Decimals.format(in.hasWordOnLine() ? in.finiteNumber() : 0));
        }
        in.endLine();
        return options;
    }

    /** Older writers leave the last numbers of a line out. */
    private static int[] line(NlInput in, int least, int most) throws InputFault {
        int[] numbers = new int[most];
        for (int k = 0; k < most && (k < least || in.hasWordOnLine()); k++) {
            numbers[k] = in.integer();
            if (numbers[k] < 0) {
                throw in.error("a count cannot be '" + numbers[k] + "'");
            }
        }
        in.endLine();
        return numbers;
    }

    /** The variables that are nonlinear in both, in constraints and in objectives come in that order. Each group ends with its integers. */
    private static int firstInteger(NlInput in, int variables, int[] nonlinear, int[] integers) throws InputFault {
        long[] ends = {nonlinear[2], nonlinear[0], Math.max(nonlinear[0], nonlinear[1]), variables};
        long[] counts = {integers[2], integers[3], integers[4], (long) integers[0] + integers[1]};
        for (int group = 0; group < ends.length; group++) {
            if (counts[group] > 0 && (counts[group] > ends[group] || ends[group] > variables)) {
                throw in.errorAt(LINE_OF_INTEGERS, "the header counts more integers than variables");
            }
            if (counts[group] > 0) {
                return (int) (ends[group] - counts[group]);
            }
        }
        return -1;
    }
}
