package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Lcp;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.text.MatrixMarketFile;
import java.io.IOException;
import java.nio.file.Path;

/** An LCP as a folder with M.mtx, q.mtx and perhaps lower.mtx and upper.mtx. */
public final class LcpFolder {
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

    private static double[] bounds(MatrixFolder folder, String stem, int n, double fallback) throws IOException {
        return folder.find(stem).isPresent() ? folder.readVector(stem, n).toBounds() : Vectors.filled(n, fallback);
    }
}
