package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Program;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Writes a basis in the MPS basis format. Each basic column is paired with a nonbasic row. */
public final class BasisWriter {
    private BasisWriter() {}

    public static void write(Basis basis, Program program, Writer out, Consumer<String> warnings) throws IOException {
        List<String> rows = WritableNames.of(program.rowNames(), MpsWriter::repair, warnings);
        List<String> columns = WritableNames.of(program.columnNames(), MpsWriter::repair, warnings);
        out.write(("NAME          " + WritableNames.oneLine(program.name())).strip() + "\n");
        int row = 0;
        for (int j = 0; j < columns.size(); j++) {
            if (basis.columns().get(j) == BasisStatus.BASIC) {
                while (basis.rows().get(row) == BasisStatus.BASIC) {
                    row++;
                }
                String key = basis.rows().get(row) == BasisStatus.UPPER ? "XU" : "XL";
                out.write(String.format(Locale.ROOT, " %s %-8s  %s\n", key, columns.get(j), rows.get(row++)));
            } else if (basis.columns().get(j) == BasisStatus.UPPER) {
                // Clp skips a line that has no second name.
                out.write(String.format(Locale.ROOT, " UL %-8s  _dummy_\n", columns.get(j)));
            }
        }
        out.write("ENDATA\n");
    }
}
