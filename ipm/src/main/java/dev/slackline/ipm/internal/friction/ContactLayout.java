package dev.slackline.ipm.internal.friction;

import dev.slackline.ipm.internal.contact.ContactRows;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.internal.Intervals;
import dev.slackline.problems.internal.check.ContactScales;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.MatrixFree;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.internal.matrices.Products;
import java.util.stream.IntStream;

/** Puts a contact problem's rows in the order of {@link ContactRows}, and back. */
final class ContactLayout {
    final ContactRows rows = new ContactRows();

    /** The problem's row for each of ours, or -1. The tangents of a contact without friction are left out. */
    final int[] sources;

    private final int columns;

    ContactLayout(ContactProblem problem) {
        columns = problem.columns();
        int dimension = problem.dimension();
        int firstOther = dimension * problem.contacts();
        int[] rough = IntStream.range(0, problem.contacts())
                .filter(contact -> problem.friction(contact) > 0)
                .toArray();
        int[] boxes = IntStream.range(0, columns)
                .filter(j -> j >= firstOther || (j % dimension == 0 && problem.friction(j / dimension) == 0))
                .toArray();
        rows.resize(rough.length, boxes.length);
        rows.coulomb = problem.law() == FrictionLaw.COULOMB;
        ContactScales scales = new ContactScales(
                Operators.guarded("M", problem.operator()),
                Vectors.of(columns, problem::offset),
                dimension,
                rows.coulomb,
                Vectors.of(problem.contacts(), problem::friction),
                new Intervals(columns, problem::lower, problem::upper));

        rows.load = ContactScales.orOne(Vectors.maxAbs(Vectors.of(columns, scales::load)));
        sources = new int[rows.size()];
        for (int row = 0; row < sources.length; row++) {
            if (row < rows.firstBox()) {
                sources[row] = row % 3 < dimension ? dimension * rough[row / 3] + row % 3 : -1;
                rows.friction[row / 3] = problem.friction(rough[row / 3]);
            } else {
                sources[row] = boxes[row - rows.firstBox()];
                rows.lower[row] = sources[row] < firstOther ? 0 : problem.lower(sources[row]);
                rows.upper[row] = problem.upper(sources[row]);
            }
            rows.offset[row] = sources[row] < 0 ? 0 : problem.offset(sources[row]);
            rows.weights[row] = sources[row] < 0 ? 0 : 1 / scales.load(sources[row]);
            rows.mapWeights[row] = sources[row] < 0 ? 0 : 1 / scales.largestOffset(sources[row]);
        }
    }

    /** Copies from a vector of the problem to one of ours. */
    void gather(double[] theirs, double[] ours) {
        for (int row = 0; row < sources.length; row++) {
            ours[row] = sources[row] < 0 ? 0 : theirs[sources[row]];
        }
    }

    /** Copies the other way, and leaves the rows that we lack as they are. */
    void scatter(double[] ours, double[] theirs) {
        for (int row = 0; row < sources.length; row++) {
            if (sources[row] >= 0) {
                theirs[sources[row]] = ours[row];
            }
        }
    }

    /** Returns an operator of the problem as one on our vectors. */
    LinearOperator view(LinearOperator m) {
        double[] in = new double[columns];
        double[] out = new double[columns];
        LinearOperator view = Products.square(sources.length, (x, y) -> {
            scatter(x, in);
            m.apply(in, out);
            gather(out, y);
        });
        return Operators.isSymmetric(m) ? MatrixFree.symmetric(view) : view;
    }
}
