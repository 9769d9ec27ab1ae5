package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Program;
import dev.slackline.problems.ReadOptions;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the MPS basis format, which lists how a basis differs from that of all rows with the columns at lower bounds. A
 * file in the format of HiGHS is known by its first line.
 */
public final class BasisReader {
    /** The columns of the key and the two names in fixed format, and of a value that some solvers add. */
    private static final int[] FIELDS = {1, 3, 4, 12, 14, 22, 24, 61};

    private final TextInput in;
    private final boolean lenient;
    private final ReadContext context;
    private final NamedStatuses columns;
    private final NamedStatuses rows;
    private @Nullable InputFault firstUnknown;

    private BasisReader(TextInput in, Program program, @Nullable Consumer<String> warnings) {
        this.in = in;
        lenient = warnings != null;
        context = new ReadContext(in, new ReadOptions(false, warnings == null ? warning -> {} : warnings));
        columns = new NamedStatuses("column", program.columnNames(), BasisStatus.LOWER, in, this::reportUnknown);
        rows = new NamedStatuses("row", program.rowNames(), BasisStatus.BASIC, in, this::reportUnknown);
    }

    /** With no one to warn, a name that the program lacks is a fault. */
    public static Basis read(Path file, Program program, @Nullable Consumer<String> warnings) throws IOException {
        try (TextInput in = TextInput.open(file)) {
            in.blankNoBreakSpaces();
            BasisReader reader = new BasisReader(in, program, warnings);
            reader.readAll();
            return Basis.of(
                    reader.columns.within(program::lower, program::upper),
                    reader.rows.within(program::rowLower, program::rowUpper));
        }
    }

    private void readAll() throws InputFault {
        if (in.nextLine() && HighsBasisReader.opensFile(in)) {
            HighsBasisReader.read(in, columns, rows);
        } else {
            readToEndata();
        }
        in.verifyRest();
        if (firstUnknown != null && !columns.isAnyGiven() && !rows.isAnyGiven()) {
            throw firstUnknown; // It is the basis of another model.
        }
        context.releaseWarnings();
    }

    private void readToEndata() throws InputFault {
        for (; in.words() > 0; in.nextLine()) {
            if (in.is(0, "ENDATA")) {
                return;
            }
            if (in.initial(0) != '*' && !in.is(0, "NAME")) {
                readEntry();
            }
        }
        throw in.error("the file ends with no ENDATA; is it cut short?");
    }

    /** Clp's BS is a column that is neither basic nor on a bound. */
    private void readEntry() throws InputFault {
        String key = in.keyword(0);
        boolean isPair = key.equals("XU") || key.equals("XL");
        if (!isPair && !List.of("UL", "LL", "BS").contains(key)) {
            throw in.error("expected XU, XL, UL or LL, or Clp's BS, but found " + in.quoted(0));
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
        columns.set(in.word(1), isPair ? BasisStatus.BASIC : held);
        if (isPair) {
            rows.set(in.word(2), held);
        }
    }

    private void reportUnknown(String complaint) throws InputFault {
        if (!lenient) {
            throw in.error(complaint);
        }
        firstUnknown = firstUnknown == null ? in.error(complaint) : firstUnknown;
        context.warn(in.lineNumber(), complaint + "; its status is left out");
    }
}
