package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Cone;
import dev.slackline.problems.internal.PackedTriangle;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The cones of a CBF file's variables, or of its rows: the scalar ones, and then the semidefinite ones. */
final class CbfDomains {
    /** A model takes about this many bytes for each row or variable. */
    private static final int BYTES_PER_ELEMENT = 64;

    private final CbfLines lines;
    private final TextInput in;
    private final String what;
    private final List<Cone> scalarCones = new ArrayList<>();

    /** They are counted from the end of the scalars, which may be declared later. */
    private final List<Cone> matrices = new ArrayList<>();

    private final BitSet noLower = new BitSet();
    private final BitSet hasUpper = new BitSet();
    private int scalars;
    private int matrixElements;

    CbfDomains(CbfLines lines, String what) {
        this.lines = lines;
        this.what = what;
        in = lines.in;
    }

    /** Takes for each vector of POWCONES the exponent of its cone, or NaN if it has not two weights. */
    void readScalars(DoubleList exponents) throws InputFault {
        lines.require(2, "the number of " + what + "s and the number of cones");
        long heading = in.lineNumber();
        int total = affordable(in.count(0));
        for (long left = in.count(1); left > 0; left--) {
            lines.require(2, "a cone and its size");
            if (in.count(1) > total - scalars) {
                throw in.error(
                        "with the size " + in.quoted(1) + " the cones hold more than the " + total + " " + what + "s");
            }
            int size = (int) in.count(1);
            readCone(size, exponents);
            scalars += size;
        }
        if (scalars < total) {
            throw in.errorAt(heading, "the cones hold " + scalars + " of the " + total + " " + what + "s");
        }
    }

    void readMatrices() throws InputFault {
        for (long left = lines.count("the number of matrices"); left > 0; left--) {
            long order = Math.min(lines.count("the order of a matrix"), Integer.MAX_VALUE);
            int size = affordable(PackedTriangle.length(order));
            matrices.add(Cone.semidefinite(matrixElements, (int) order));
            matrixElements += size;
        }
    }

    int size() {
        return scalars + matrixElements;
    }

    /** Returns the element that a word of the present line names. */
    int scalar(int word) throws InputFault {
        return lines.index(word, scalars, what);
    }

    /** Does the same for the words of a matrix, and of a row with its column after it. */
    int entry(int matrixWord, int rowWord) throws InputFault {
        Cone matrix = matrices.get(lines.index(matrixWord, matrices.size(), "semidefinite " + what));
        int order = PackedTriangle.order(matrix.size());
        int row = lines.index(rowWord, order, "matrix row");
        return scalars + matrix.first() + PackedTriangle.place(row, lines.index(rowWord + 1, order, "matrix column"));
    }

    /** Returns the lower bounds, given what is added to each element. */
    double[] lower(double[] offsets) {
        return Vectors.of(size(), k -> noLower.get(k) ? Double.NEGATIVE_INFINITY : 0 - offsets[k]);
    }

    double[] upper(double[] offsets) {
        return Vectors.of(size(), k -> hasUpper.get(k) ? 0 - offsets[k] : Double.POSITIVE_INFINITY);
    }

    List<Cone> cones() {
        List<Cone> all = new ArrayList<>(scalarCones);
        matrices.forEach(matrix -> all.add(matrix.movedTo(scalars + matrix.first())));
        return all;
    }

    private void readCone(int size, DoubleList exponents) throws InputFault {
        String name = in.word(0);
        switch (name) {
            case "F", "L+", "L-", "L=" -> {
                noLower.set(scalars, scalars + size, name.equals("F") || name.equals("L-"));
                hasUpper.set(scalars, scalars + size, name.equals("L=") || name.equals("L-"));
            }
            case "Q" -> scalarCones.add(Cone.secondOrder(scalars, size));
            case "QR" -> scalarCones.add(Cone.rotated(scalars, size));
            case "EXP" -> scalarCones.add(new Cone(Cone.Kind.EXPONENTIAL, scalars, size, 0));
            default -> scalarCones.add(Cone.power(scalars, exponent(name, size, exponents)));
        }
    }

    private double exponent(String name, int size, DoubleList exponents) throws InputFault {
        if (!name.matches("@[0-9]{1,9}:POW")) {
            throw in.error("the cone " + in.quoted(0) + " is not supported, only F, L+, L-, L=, Q, QR, EXP and @k:POW");
        }
        int vector = Integer.parseInt(name.substring(1, name.indexOf(':')));
        if (vector >= exponents.size()) {
            throw in.error("the cone " + in.quoted(0) + " names weights that POWCONES does not have");
        }
        if (size != 3 || Double.isNaN(exponents.get(vector))) {
            throw in.error("the cone " + in.quoted(0)
                    + " is not supported: a power cone must have two weights and the size 3");
        }
        return exponents.get(vector);
    }

    /** A few bytes can declare any size, so this is asked before anything is allocated. */
    private int affordable(long more) throws InputFault {
        long limit = Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / BYTES_PER_ELEMENT);
        if (more > limit - size()) {
            throw in.error(in.quoted(0) + " makes more " + what + "s than the " + limit + " that fit in memory");
        }
        return (int) more;
    }
}
