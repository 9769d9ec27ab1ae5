package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Symmetry;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Buckets;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.Arrays;

/** The QUADOBJ, QSECTION and QMATRIX sections. Each gives the Q of x'Qx/2; QMATRIX lists both triangles. */
final class MpsQuadratic {
    private final MpsLine line;
    private final TextInput in;
    private final MpsColumns columns;
    private final IntList firsts = new IntList();
    private final IntList seconds = new IntList();
    private final DoubleList values = new DoubleList();
    private final IntList lineNumbers = new IntList();
    private boolean bothTriangles;

    MpsQuadratic(MpsLine line, MpsColumns columns) {
        this.line = line;
        this.columns = columns;
        in = line.in;
    }

    void readFullEntry() throws InputFault {
        bothTriangles = true;
        readTriangleEntry();
    }

    void readTriangleEntry() throws InputFault {
        if (in.words() != 3 && in.words() != 5) {
            throw line.malformed("two columns and a value");
        }
        int first = columns.column(0);
        for (int word = 1; word < in.words(); word += 2) {
            firsts.add(first);
            seconds.add(columns.column(word));
            values.add(in.number(word + 1));
            lineNumbers.add((int) Math.min(Integer.MAX_VALUE, in.lineNumber()));
        }
    }

    /** An entry may stand in either triangle or in both, so long as all mentions agree. */
    void applyTo(Program.Builder builder) throws InputFault {
        if (values.size() == 0) {
            return;
        }
        int n = columns.count();
        int[] larger = new int[values.size()];
        Arrays.setAll(larger, k -> Math.max(firsts.get(k), seconds.get(k)));
        Buckets byRow = Buckets.of(larger, n);
        int[] earlier = Vectors.filledInts(n, -1);
        boolean[] mirrored = new boolean[values.size()];
        double[] diagonal = diagonal(n);
        TripletBuilder q = CsrMatrix.builder(n, n);
        for (int position = 0; position < larger.length; position++) {
            int entry = byRow.item(position);
            int row = larger[entry];
            int column = Math.min(firsts.get(entry), seconds.get(entry));
            int twin = earlier[column];
            if (twin >= 0 && larger[twin] == row) {
                if (!Symmetry.agree(values.get(twin), values.get(entry), diagonal[row], diagonal[column])) {
                    throw fault(entry, "disagrees with the one on line " + lineNumbers.get(twin));
                }
                if (!bothTriangles || firsts.get(twin) == firsts.get(entry)) {
                    line.warn(lineNumbers.get(entry), describe(entry) + " is repeated; it counts once");
                }
                mirrored[twin] |= firsts.get(twin) != firsts.get(entry);
                mirrored[entry] = true;
                continue;
            }
            earlier[column] = entry;
            mirrored[entry] = row == column || values.get(entry) == 0;
            if (values.get(entry) != 0) {
                q.add(row, column, values.get(entry));
            }
            if (!mirrored[entry]) {
                q.add(column, row, values.get(entry));
            }
        }
        for (int entry = 0; entry < mirrored.length && bothTriangles; entry++) {
            if (!mirrored[entry]) {
                throw fault(entry, "has no mirror image; QMATRIX lists both triangles, QUADOBJ one");
            }
        }
        builder.quadratic(q.build());
    }

    private double[] diagonal(int n) {
        double[] diagonal = new double[n];
        for (int entry = 0; entry < values.size(); entry++) {
            if (firsts.get(entry) == seconds.get(entry)) {
                diagonal[firsts.get(entry)] = values.get(entry);
            }
        }
        return diagonal;
    }

    private InputFault fault(int entry, String cause) {
        return in.errorAt(lineNumbers.get(entry), describe(entry) + " " + cause);
    }

    private String describe(int entry) {
        String pair = TextInput.quote(columns.name(firsts.get(entry))) + " and "
                + TextInput.quote(columns.name(seconds.get(entry)));
        return "the quadratic entry for " + pair;
    }
}
