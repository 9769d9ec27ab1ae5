package dev.slackline.problems.internal.formats;

import dev.slackline.problems.ContactProblem;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.MatrixMarketFile;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.io.MatrixMarket;
import dev.slackline.support.internal.text.InputFault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * A contact problem as a folder with M.mtx, q.mtx and mu.mtx. If other rows follow the contacts, lower.mtx or upper.mtx
 * has a bound for each of those.
 */
public final class ContactFolder {
    private static final Set<String> FILES = Set.of("M.mtx", "q.mtx", "mu.mtx", "lower.mtx", "upper.mtx");

    private ContactFolder() {}

    public static boolean isAt(Path path) throws InputFault {
        return new MatrixFolder(path).find("mu").isPresent();
    }

    public static ContactProblem read(Path path) throws IOException {
        MatrixFolder folder = new MatrixFolder(path);
        MatrixMarketFile m = folder.readSquare("M");
        int n = m.rows();
        double[] q = folder.readVector("q", n).toVector();
        MatrixMarketFile coefficients = folder.read("mu");
        int contacts = length(coefficients, "mu");
        int others = otherRows(folder);
        int dimension = n - others == 2L * contacts ? 2 : 3;
        if (n - others != (long) dimension * contacts) {
            throw coefficients.sizeError("mu has " + contacts + " elements, so M needs 2 or 3 times as many rows"
                    + (others > 0 ? " and one for each of the " + others + " bounds" : "") + ", but it has " + n);
        }
        double[] mu = coefficients.toVector();
        for (int contact = 0; contact < contacts; contact++) {
            if (mu[contact] < 0) {
                throw coefficients.sizeError("mu of contact " + (contact + 1) + " is negative: " + mu[contact]);
            }
        }
        double[] lower = folder.readBounds("lower", others, Double.NEGATIVE_INFINITY);
        double[] upper = folder.readBounds("upper", others, Double.POSITIVE_INFINITY);
        folder.requireRoom(lower, upper, n - others);
        return ContactProblem.of(dimension, m.toMatrix(), q, mu).withBounds(lower, upper);
    }

    public static void write(ContactProblem problem, Path path) throws IOException {
        int first = problem.dimension() * problem.contacts();
        int others = problem.columns() - first;
        FolderOutput.write(path, FILES, folder -> {
            MatrixMarket.write(Operators.toMatrix(problem.operator()), folder.resolve("M.mtx"));
            MatrixMarket.write(Vectors.of(problem.columns(), problem::offset), folder.resolve("q.mtx"));
            MatrixMarket.write(Vectors.of(problem.contacts(), problem::friction), folder.resolve("mu.mtx"));
            if (others > 0) {
                MatrixMarket.write(Vectors.of(others, j -> problem.lower(first + j)), folder.resolve("lower.mtx"));
                MatrixMarket.write(Vectors.of(others, j -> problem.upper(first + j)), folder.resolve("upper.mtx"));
            }
        });
    }

    private static int otherRows(MatrixFolder folder) throws IOException {
        for (String stem : List.of("lower", "upper")) {
            if (folder.find(stem).isPresent()) {
                return length(folder.read(stem), stem);
            }
        }
        return 0;
    }

    private static int length(MatrixMarketFile file, String stem) throws IOException {
        if (Math.min(file.rows(), file.columns()) > 1) {
            throw file.sizeError(stem + " must be a vector, not " + file.rows() + " x " + file.columns());
        }
        return file.rows() * file.columns();
    }
}
