package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Program;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Reads the MPS basis format, which lists how a basis differs from that of all rows with the columns at lower bounds. */
public final class BasisReader {
    /** The columns of the key and the two names in fixed format, and of a value that some solvers add. */
    private static final int[] FIELDS = {1, 3, 4, 12, 14, 22, 24, 61};

    private final TextInput in;
    private final Lines columns;
    private final Lines rows;

    private BasisReader(TextInput in, Program program) {
        this.in = in;
        columns = new Lines("column", program.columnNames(), BasisStatus.LOWER);
        rows = new Lines("row", program.rowNames(), BasisStatus.BASIC);
    }

    public static Basis read(Path file, Program program) throws IOException {
        try (TextInput in = TextInput.open(file)) {
            BasisReader reader = new BasisReader(in, program);
            reader.readLines();
            return Basis.of(
                    reader.columns.within(program::lower, program::upper),
                    reader.rows.within(program::rowLower, program::rowUpper));
        }
    }

    private void readLines() throws InputFault {
        while (in.nextLine()) {
            if (in.is(0, "ENDATA")) {
                in.verifyRest();
                return;
            }
            if (in.initial(0) != '*' && !in.is(0, "NAME")) {
                readEntry();
            }
        }
        throw in.error("the file ends with no ENDATA; is it cut short?");
    }

    private void readEntry() throws InputFault {
        String key = in.keyword(0);
        boolean isPair = key.equals("XU") || key.equals("XL");
        if (!isPair && !key.equals("UL") && !key.equals("LL")) {
            throw in.error("expected XU, XL, UL or LL but found " + in.quoted(0));
        }
        int words = isPair ? 3 : 2;
        if (in.words() > words) {
            // Fixed format allows blanks in names. A line that is not in it stays as it was split.
            in.splitAtColumns(FIELDS);
        }
        if (in.words() < words) {
            throw in.error("expected a column" + (isPair ? " and a row" : "") + " in " + TextInput.quote(in.rest(0)));
        }
        BasisStatus held = key.contains("U") ? BasisStatus.UPPER : BasisStatus.LOWER;
        columns.set(1, isPair ? BasisStatus.BASIC : held);
        if (isPair) {
            rows.set(2, held);
        }
    }

    /** The columns or the rows. */
    private final class Lines {
        private final String kind;
        private final Map<String, Integer> numbers = new HashMap<>();
        private final List<BasisStatus> statuses;
        private final BitSet given = new BitSet();

        /** A name that MPS cannot hold is also known as it would be written. */
        Lines(String kind, List<String> names, BasisStatus usual) {
            this.kind = kind;
            statuses = new ArrayList<>(Collections.nCopies(names.size(), usual));
            List<String> written = WritableNames.of(names, MpsWriter::repair, warning -> {});
            for (int k = 0; k < names.size(); k++) {
                numbers.putIfAbsent(names.get(k), k);
                numbers.put(written.get(k), k);
            }
        }

        void set(int word, BasisStatus status) throws InputFault {
            Integer number = numbers.get(in.word(word));
            if (number == null) {
                throw in.error("the model has no " + kind + " " + in.quoted(word));
            }
            if (given.get(number)) {
                throw in.error("the " + kind + " " + in.quoted(word) + " is given twice");
            }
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
}
