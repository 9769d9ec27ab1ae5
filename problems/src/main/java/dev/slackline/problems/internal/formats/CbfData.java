package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;

/** The coordinates of a CBF file, as one matrix [A b; c' 0]. */
final class CbfData {
    private final CbfLines lines;
    private final TextInput in;
    private final CbfDomains rows;
    private final CbfDomains columns;
    private final IntList rowOf = new IntList();
    private final IntList columnOf = new IntList();
    private final DoubleList values = new DoubleList();
    private final DoubleList lineOf = new DoubleList();

    /** The lists of coordinates, with the words of a line. */
    enum Item {
        OBJFCOORD(4, "a matrix, a row, a column and a value"),
        OBJACOORD(2, "a variable and a value"),
        FCOORD(5, "a row, a matrix, its row and column, and a value"),
        ACOORD(3, "a row, a variable and a value"),
        BCOORD(2, "a row and a value"),
        HCOORD(5, "a matrix, a variable, a row, a column and a value"),
        DCOORD(4, "a matrix, a row, a column and a value");

        private final int words;
        private final String description;

        Item(int words, String description) {
            this.words = words;
            this.description = description;
        }
    }

    CbfData(CbfLines lines, CbfDomains rows, CbfDomains columns) {
        this.lines = lines;
        this.rows = rows;
        this.columns = columns;
        in = lines.in;
    }

    void read(Item item) throws InputFault {
        int objective = rows.size();
        int constant = columns.size();
        for (long left = lines.count("the number of coordinates"); left > 0; left--) {
            lines.require(item.words, item.description);
            double value = in.number(item.words - 1);
            switch (item) {
                case OBJFCOORD -> add(objective, columns.entry(0, 1), mentions(1) * value);
                case OBJACOORD -> add(objective, columns.scalar(0), value);
                case FCOORD -> add(rows.scalar(0), columns.entry(1, 2), mentions(2) * value);
                case ACOORD -> add(rows.scalar(0), columns.scalar(1), value);
                case BCOORD -> add(rows.scalar(0), constant, value);
                case HCOORD -> add(rows.entry(0, 2), columns.scalar(1), value);
                case DCOORD -> add(rows.entry(0, 1), constant, value);
            }
        }
    }

    Program.Builder toProgram(Sense sense) throws InputFault {
        int m = rows.size();
        int n = columns.size();
        double[] cost = new double[n];
        double[] offsets = new double[m];
        RowBuilder a = new RowBuilder(n, values.size());
        Buckets byRow = Buckets.of(rowOf.toArray(), m + 1);
        int[] lastEntry = Vectors.filledInts(n + 1, -1);
        for (int i = 0; i <= m; i++) {
            for (int position = byRow.start(i); position < byRow.end(i); position++) {
                int entry = byRow.item(position);
                int j = columnOf.get(entry);
                requireNew(entry, lastEntry[j]);
                lastEntry[j] = entry;
                if (i == m) {
                    cost[j] = values.get(entry);
                } else if (j == n) {
                    offsets[i] = values.get(entry);
                } else if (values.get(entry) != 0) {
                    a.add(j, values.get(entry));
                }
            }
            if (i < m) {
                a.endRow();
            }
        }
        return (sense == Sense.MINIMIZE ? Program.minimize(cost) : Program.maximize(cost))
                .subjectTo(a.build(), rows.lower(offsets), rows.upper(offsets))
                .bounds(columns.lower(new double[n]), columns.upper(new double[n]));
    }

    /** In an inner product an entry off the diagonal counts twice. */
    private int mentions(int rowWord) throws InputFault {
        return in.count(rowWord) == in.count(rowWord + 1) ? 1 : 2;
    }

    private void add(int row, int column, double value) throws InputFault {
        if (!(Math.abs(value) < (column == columns.size() ? Bounds.INFINITE : Double.POSITIVE_INFINITY))) {
            throw in.error("the value " + in.quoted(in.words() - 1) + " is too large");
        }
        rowOf.add(row);
        columnOf.add(column);
        values.add(value);
        lineOf.add((double) in.lineNumber());
    }

    private void requireNew(int entry, int lastInColumn) throws InputFault {
        if (lastInColumn >= 0 && rowOf.get(lastInColumn) == rowOf.get(entry)) {
            throw in.errorAt(
                    (long) lineOf.get(entry),
                    "this position is given twice, first on line " + (long) lineOf.get(lastInColumn));
        }
    }
}
