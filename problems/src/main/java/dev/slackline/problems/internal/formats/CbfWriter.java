package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sense;
import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.support.internal.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a conic program in the Conic Benchmark Format, once {@link CbfForm} has brought it into a shape that this has. */
public final class CbfWriter {
    private static final int VERSION = 3;

    private final ConicProgram conic;
    private final Program program;
    private final Writer out;
    private final CbfLayout rows;
    private final CbfLayout columns;
    private final Map<Double, Integer> exponents = new LinkedHashMap<>();

    private record Domain(String name, int size) {}

    private CbfWriter(ConicProgram conic, Writer out) {
        this.conic = conic;
        this.out = out;
        program = conic.linearPart();
        rows = new CbfLayout(program.rows(), conic.rowCones());
        columns = new CbfLayout(program.columns(), conic.columnCones());
    }

    public static void write(ConicProgram conic, Writer out, Consumer<String> warnings) throws IOException {
        new CbfWriter(CbfForm.of(conic, warnings), out).write();
    }

    private void write() throws IOException {
        List<Domain> ofColumns = domains(columns, conic.columnCones(), program::lower, program::upper);
        List<Domain> ofRows = domains(rows, conic.rowCones(), program::rowLower, program::rowUpper);
        out.write("VER\n" + VERSION + "\n");
        if (!exponents.isEmpty()) {
            out.write("\nPOWCONES\n" + exponents.size() + " " + 2 * exponents.size() + "\n");
            for (double exponent : exponents.keySet()) {
                out.write("2\n" + Decimals.format(exponent) + "\n" + Decimals.format(1 - exponent) + "\n");
            }
        }
        out.write("\nOBJSENSE\n" + (program.sense() == Sense.MINIMIZE ? "MIN" : "MAX") + "\n");
        writeStructure("VAR", columns, ofColumns);
        writeStructure("CON", rows, ofRows);
        writeObjective();
        writeEntries(CbfData.Item.FCOORD, true, false);
        writeEntries(CbfData.Item.ACOORD, true, true);
        writeOffsets(CbfData.Item.BCOORD, true);
        writeEntries(CbfData.Item.HCOORD, false, true);
        writeOffsets(CbfData.Item.DCOORD, false);
    }

    private List<Domain> domains(
            CbfLayout layout, List<Cone> cones, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        Map<Integer, Cone> byFirst = cones.stream().collect(Collectors.toMap(Cone::first, cone -> cone));
        List<Domain> domains = new ArrayList<>();
        int number = 0;
        while (number < layout.scalarCount()) {
            int k = layout.scalar(number);
            Cone cone = byFirst.get(k);
            Domain next = cone == null
                    ? new Domain(nameOf(lower.applyAsDouble(k), upper.applyAsDouble(k)), 1)
                    : new Domain(nameOf(cone), cone.size());
            number += next.size;
            int last = domains.size() - 1;
            if (cone == null && last >= 0 && domains.get(last).name.equals(next.name)) {
                domains.set(last, new Domain(next.name, domains.get(last).size + 1));
            } else {
                domains.add(next);
            }
        }
        return domains;
    }

    private static String nameOf(double lower, double upper) {
        if (Double.isFinite(lower)) {
            return Double.isFinite(upper) ? "L=" : "L+";
        }
        return Double.isFinite(upper) ? "L-" : "F";
    }

    private String nameOf(Cone cone) {
        return switch (cone.kind()) {
            case SECOND_ORDER -> "Q";
            case ROTATED -> "QR";
            case EXPONENTIAL -> "EXP";
            case POWER -> "@" + exponents.computeIfAbsent(cone.exponent(), unseen -> exponents.size()) + ":POW";
            case SEMIDEFINITE -> throw new IllegalArgumentException("a matrix is no scalar cone");
        };
    }

    private void writeStructure(String keyword, CbfLayout layout, List<Domain> domains) throws IOException {
        List<Cone> matrices = layout.matrices();
        writeItem(
                "PSD" + keyword,
                IntStream.range(0, matrices.size()),
                k -> "" + PackedTriangle.order(matrices.get(k).size()));
        out.write("\n" + keyword + "\n" + layout.scalarCount() + " " + domains.size() + "\n");
        for (Domain domain : domains) {
            out.write(domain.name + " " + domain.size + "\n");
        }
    }

    private void writeObjective() throws IOException {
        for (boolean scalar : new boolean[] {false, true}) {
            writeItem(
                    (scalar ? CbfData.Item.OBJACOORD : CbfData.Item.OBJFCOORD).name(),
                    IntStream.range(0, program.columns())
                            .filter(j -> columns.isScalar(j) == scalar && program.cost(j) != 0),
                    j -> columns.number(j) + columns.position(j) + coefficient(j, program.cost(j)));
        }
        if (program.constant() != 0) {
            out.write("\nOBJBCOORD\n" + Decimals.format(program.constant()) + "\n");
        }
    }

    private void writeEntries(CbfData.Item item, boolean scalarRows, boolean scalarColumns) throws IOException {
        CsrMatrix a = program.matrix();
        int[] rowOf = new int[a.nonzeros()];
        IntStream.range(0, a.rows()).forEach(i -> Arrays.fill(rowOf, a.rowStart(i), a.rowEnd(i), i));
        writeItem(
                item.name(),
                IntStream.range(0, rowOf.length)
                        .filter(k -> rows.isScalar(rowOf[k]) == scalarRows
                                && columns.isScalar(a.column(k)) == scalarColumns),
                k -> rows.number(rowOf[k]) + " " + columns.number(a.column(k)) + rows.position(rowOf[k])
                        + columns.position(a.column(k)) + coefficient(a.column(k), a.value(k)));
    }

    private void writeOffsets(CbfData.Item item, boolean scalar) throws IOException {
        writeItem(
                item.name(),
                IntStream.range(0, program.rows()).filter(i -> rows.isScalar(i) == scalar && offset(i) != 0),
                i -> rows.number(i) + rows.position(i) + " " + Decimals.format(offset(i)));
    }

    private double offset(int row) {
        double side = Double.isFinite(program.rowLower(row)) ? program.rowLower(row) : program.rowUpper(row);
        return Double.isFinite(side) ? -side : 0;
    }

    private String coefficient(int column, double value) {
        return " " + Decimals.format(columns.isOffDiagonal(column) ? value / 2 : value);
    }

    /** Writes the number of some things and a line for each, unless there are none. */
    private void writeItem(String keyword, IntStream things, IntFunction<String> line) throws IOException {
        int[] all = things.toArray();
        if (all.length > 0) {
            out.write("\n" + keyword + "\n" + all.length + "\n");
        }
        for (int thing : all) {
            out.write(line.apply(thing) + "\n");
        }
    }
}
