package dev.slackline.problems.internal.formats;

import dev.slackline.problems.BasisStatus;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;

/** Reads the basis files of HiGHS. Version 1 lists the statuses in order, and version 2 has a line for each name. */
final class HighsBasisReader {
    private final TextInput in;

    private HighsBasisReader(TextInput in) {
        this.in = in;
    }

    static boolean opensFile(TextInput in) {
        return in.is(0, "HIGHS") || in.is(0, "HIGHS_BASIS_FILE");
    }

    /** Reads on from the first line. */
    static void read(TextInput in, NamedStatuses columns, NamedStatuses rows) throws InputFault {
        boolean named = in.words() == 2 && in.is(1, "V2");
        if (!named && !(in.words() == 2 && in.is(1, "V1"))) {
            throw in.error(
                    "only versions 1 and 2 of HiGHS's format are known, but found " + TextInput.quote(in.rest(0)));
        }
        HighsBasisReader reader = new HighsBasisReader(in);
        reader.nextLine();
        if (!in.is(0, "VALID")) {
            throw in.error("HiGHS had no basis to write: expected Valid but found " + in.quoted(0));
        }
        reader.readPart("Columns", columns, named);
        reader.readPart("Rows", rows, named);
    }

    private void readPart(String heading, NamedStatuses statuses, boolean named) throws InputFault {
        nextLine();
        if (in.words() != 3 || !in.word(1).equalsIgnoreCase(heading)) {
            throw in.error("expected '# " + heading + "' and a count but found " + TextInput.quote(in.rest(0)));
        }
        long count = in.count(2);
        if (named) {
            readByName(count, statuses);
        } else if (count == statuses.count()) {
            readInOrder(statuses);
        } else {
            throw in.error("the basis has " + count + " " + statuses.kind + "s and no names, but the model has "
                    + statuses.count());
        }
    }

    private void readByName(long count, NamedStatuses statuses) throws InputFault {
        for (long k = 0; k < count; k++) {
            nextLine();
            if (in.words() != 2) {
                throw in.error(
                        "expected a " + statuses.kind + " and its status but found " + TextInput.quote(in.rest(0)));
            }
            statuses.set(in.word(0), status(1));
        }
    }

    private void readInOrder(NamedStatuses statuses) throws InputFault {
        int number = 0;
        while (number < statuses.count()) {
            nextLine();
            if (in.words() > statuses.count() - number) {
                throw in.error("there are more statuses than " + statuses.kind + "s");
            }
            for (int word = 0; word < in.words(); word++) {
                statuses.set(number++, status(word));
            }
        }
    }

    private BasisStatus status(int word) throws InputFault {
        return switch (in.word(word)) {
            case "1" -> BasisStatus.BASIC;
            case "2" -> BasisStatus.UPPER;
            case "0", "3", "4" -> BasisStatus.LOWER;
            default -> throw in.error("expected a status from 0 to 4 but found " + in.quoted(word));
        };
    }

    private void nextLine() throws InputFault {
        if (!in.nextLine()) {
            throw in.error("the file ends before the last row; is it cut short?");
        }
    }
}
