package dev.slackline.problems.io;

import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Program;
import dev.slackline.problems.internal.formats.BasisReader;
import dev.slackline.problems.internal.formats.BasisWriter;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Consumer;

/** Reads and writes bases in the MPS basis format, which other solvers use too. docs/formats.md describes it. */
public final class BasisFiles {
    private BasisFiles() {}

    /**
     * Reads a basis, which may be in the format of HiGHS too, by the names of a program. Rows that it does not name are basic, and such columns are not.
     *
     * @throws InputException naming the file, the line and the cause, if it is no basis of this program
     */
    public static Basis read(Path file, Program program) throws IOException {
        try {
            return BasisReader.read(file, program, null);
        } catch (InputFault fault) {
            throw fault.as(InputException::new);
        }
    }

    /**
     * Does the same for a program that may have lost rows or columns since the basis was written.
     *
     * @param warnings hears of each name that the program lacks. If it lacks them all, that is an {@link InputException}
     */
    public static Basis read(Path file, Program program, Consumer<String> warnings) throws IOException {
        try {
            return BasisReader.read(file, program, warnings);
        } catch (InputFault fault) {
            throw fault.as(InputException::new);
        }
    }

    /**
     * Writes a basis whole or not at all. The file's name may end in {@code .gz}.
     *
     * @param warnings hears of names that the format cannot hold, and that were changed as in a written model
     * @throws IllegalArgumentException unless the basis has the program's sizes, and as many basics as rows
     */
    public static void write(Basis basis, Program program, Path file, Consumer<String> warnings) throws IOException {
        Checks.requireLength("the statuses of the columns", basis.columns().size(), program.columns());
        Checks.requireLength("the statuses of the rows", basis.rows().size(), program.rows());
        int basics = Collections.frequency(basis.columns(), BasisStatus.BASIC)
                + Collections.frequency(basis.rows(), BasisStatus.BASIC);
        if (basics != program.rows()) {
            throw new IllegalArgumentException("the basis has " + basics + " basics for " + program.rows() + " rows");
        }
        TextOutput.write(file, out -> BasisWriter.write(basis, program, out, warnings));
    }
}
