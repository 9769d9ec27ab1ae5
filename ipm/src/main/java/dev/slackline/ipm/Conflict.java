package dev.slackline.ipm;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.formats.Inequalities;
import java.util.List;

/**
 * Rows and bounds of a program that cannot all hold.
 *
 * @param subsystem they as a program, with their own names and no objective. A bound or a side of a row that plays no
 *     part is infinite there
 * @param rows the number that each of its rows has in the whole program
 * @param columns the same for its columns
 * @param irreducible whether the rest can hold once any one is left out. If not, the search was cut short
 */
public record Conflict(Program subsystem, List<Integer> rows, List<Integer> columns, boolean irreducible) {
    /** Copies the lists. */
    public Conflict {
        rows = List.copyOf(rows);
        columns = List.copyOf(columns);
    }

    /** Returns the rows and then the bounds as inequalities, one on each line. Long rows are shortened. */
    @Override
    public String toString() {
        return String.join(System.lineSeparator(), Inequalities.of(subsystem));
    }
}
