package dev.slackline.problems;

import dev.slackline.problems.internal.NonconvexRowException;
import dev.slackline.problems.internal.SquareRoot;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * States the products and norms of a model's constraints by cones. Each such term gives way to a new variable that bounds it,
 * so the constraint keeps its row and its dual. The new variables and the cones' rows come after the model's own.
 */
final class ConicRestatement {
    private final Program linear;
    private final Model stated;
    private final List<Variable> variables;
    private final List<Constraint> rows;
    private final List<Cone> cones = new ArrayList<>();
    private int rowCount;

    /** The constraint that is being stated, and 1 if it has an upper bound or -1 if a lower one. */
    private Constraint row;

    private double sign;

    /** Takes the model without those terms. */
    ConicRestatement(Program linear) {
        this.linear = linear;
        stated = Model.of(linear);
        variables = stated.variables();
        rows = stated.constraints();
        rowCount = rows.size();
        row = rows.get(0);
    }

    void add(int index, CurvedTerms terms) {
        row = rows.get(index);
        if (Double.isFinite(row.lower()) && Double.isFinite(row.upper())) {
            throw nonconvex("it has products or norms, and a bound on both sides");
        }
        if (Double.isInfinite(row.lower()) && Double.isInfinite(row.upper())) {
            return;
        }
        sign = Double.isFinite(row.upper()) ? 1 : -1;
        terms.norms.forEach(this::addNorm);
        if (!terms.products().isEmpty()) {
            addProducts(
                    terms.products(), terms.norms.isEmpty() && linear.matrix().rowLength(index) == 0 && side() == 0);
        }
    }

    ConicProgram finish() {
        return ConicProgram.of(stated.toProgram(), cones, List.of());
    }

    private void addNorm(CurvedTerms.Norm norm) {
        if (sign * norm.coefficient() < 0) {
            throw nonconvex("it bounds a norm from below");
        }
        cones.add(Cone.secondOrder(rowCount, 1 + norm.parts().size()));
        newRow(0).add(1, newBound(norm.coefficient()));
        for (Expression part : norm.parts()) {
            Constraint element = newRow(0 - part.constant());
            part.forEachTerm((coefficient, variable) -> element.add(coefficient, variables.get(variable.index())));
        }
    }

    /** With Q = F'F, x'Qx &le; t is 2 t c &ge; |sqrt(2c) Fx|^2. A c of the size of t keeps the cone's first elements alike. */
    private void addProducts(List<CurvedTerms.Product> products, boolean standAlone) {
        int[] used = products.stream()
                .flatMapToInt(
                        each -> IntStream.of(each.one().index(), each.other().index()))
                .sorted()
                .distinct()
                .toArray();
        TripletBuilder entries = CsrMatrix.builder(used.length, used.length);
        for (CurvedTerms.Product product : products) {
            int i = Arrays.binarySearch(used, product.one().index());
            int j = Arrays.binarySearch(used, product.other().index());
            entries.add(i, j, sign * product.coefficient() / 2).add(j, i, sign * product.coefficient() / 2);
        }
        CsrMatrix q = RowSubsets.withoutZeros(entries.build());
        CsrMatrix root = SquareRoot.of(q);
        if (root != null) {
            double c = side() == 0 ? 0.5 : Math.abs(side());
            cones.add(Cone.rotated(rowCount, 2 + root.rows()));
            newRow(0).add(1, newBound(sign));
            newRow(-c);
            addRows(root, Math.sqrt(2 * c), used);
        } else if (!standAlone || !addsCone(q, used)) {
            throw nonconvex("its quadratic part is not " + (sign > 0 ? "positive" : "negative")
                    + " semidefinite, and it is no cone");
        }
    }

    /** Other solvers write a cone as x'Px &le; y^2 or x'Px &le; yz, with y and z bounded below by 0 or more. */
    private boolean addsCone(CsrMatrix q, int[] used) {
        int[] heads = IntStream.range(0, used.length)
                .filter(j -> q.rowLength(j) > 0 && q.get(j, j) <= 0)
                .toArray();
        if (heads.length == 0
                || heads.length > 2
                || !Arrays.stream(heads).allMatch(j -> q.rowLength(j) == 1 && linear.lower(used[j]) >= 0)) {
            return false;
        }
        double weight = -q.get(heads[0], heads[heads.length - 1]);
        double[] isTail = Vectors.of(used.length, j -> Arrays.binarySearch(heads, j) < 0 ? 1 : 0);
        CsrMatrix root = weight > 0 ? SquareRoot.of(RowSubsets.withoutZeros(q.scaled(isTail, isTail))) : null;
        if (root == null) {
            return false;
        }
        if (root.rows() > 0) {
            cones.add(
                    heads.length == 1
                            ? Cone.secondOrder(rowCount, 1 + root.rows())
                            : Cone.rotated(rowCount, 2 + root.rows()));
            Arrays.stream(heads).forEach(j -> newRow(0).add(Math.sqrt(weight), variables.get(used[j])));
            addRows(root, 1, used);
        }
        return true;
    }

    private void addRows(CsrMatrix root, double factor, int[] used) {
        for (int i = 0; i < root.rows(); i++) {
            Constraint element = newRow(0);
            for (int k = root.rowStart(i); k < root.rowEnd(i); k++) {
                element.add(factor * root.value(k), variables.get(used[root.column(k)]));
            }
        }
    }

    private Variable newBound(double coefficient) {
        String name = row.name() + ".bound";
        for (int number = 2; stated.findVariable(name).isPresent(); number++) {
            name = row.name() + ".bound" + number;
        }
        Variable bound = stated.variable(name).free();
        row.add(coefficient, bound);
        return bound;
    }

    private Constraint newRow(double lower) {
        rowCount++;
        return stated.constraint("").atLeast(lower);
    }

    private double side() {
        return sign > 0 ? row.upper() : row.lower();
    }

    private NonconvexRowException nonconvex(String cause) {
        return new NonconvexRowException(row.index(), row.name(), cause);
    }
}
