package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Lcp;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.MatrixMarketFile;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.sparse.io.MatrixMarket;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/** An LCP as a folder with M.mtx, q.mtx and perhaps lower.mtx and upper.mtx. */
public final class LcpFolder {
    private static final Set<String> FILES = Set.of("M.mtx", "q.mtx", "lower.mtx", "upper.mtx");

    private LcpFolder() {}

    public static Lcp read(Path path) throws IOException {
        MatrixFolder folder = new MatrixFolder(path);
        MatrixMarketFile m = folder.read("M");
        int n = m.rows();
        if (m.columns() != n) {
            throw m.sizeError("M must be square, not " + n + " x " + m.columns());
        }
        double[] q = folder.readVector("q", n).toVector();
        double[] lower = bounds(folder, "lower", n, 0);
        double[] upper = bounds(folder, "upper", n, Double.POSITIVE_INFINITY);
        for (int j = 0; j < n; j++) {
            if (lower[j] > upper[j] || lower[j] >= Bounds.INFINITE || upper[j] <= -Bounds.INFINITE) {
                throw folder.error(
                        "unknown " + (j + 1) + " has no room between its bounds " + lower[j] + " and " + upper[j]);
            }
        }
        return Lcp.of(m.toMatrix(), q).withBounds(lower, upper);
    }

    public static void write(Lcp lcp, Path path) throws IOException {
        int n = lcp.columns();
        FolderOutput.write(path, FILES, folder -> {
            MatrixMarket.write(Operators.toMatrix(lcp.operator()), folder.resolve("M.mtx"));
            MatrixMarket.write(Vectors.of(n, lcp::offset), folder.resolve("q.mtx"));
            if (!lcp.isStandard()) {
                MatrixMarket.write(Vectors.of(n, lcp::lower), folder.resolve("lower.mtx"));
                MatrixMarket.write(Vectors.of(n, lcp::upper), folder.resolve("upper.mtx"));
            }
        });
    }

    private static double[] bounds(MatrixFolder folder, String stem, int n, double fallback) throws IOException {
        return folder.find(stem).isPresent() ? folder.readVector(stem, n).toBounds() : Vectors.filled(n, fallback);
    }
}
