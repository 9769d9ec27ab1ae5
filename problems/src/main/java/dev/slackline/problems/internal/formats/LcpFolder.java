package dev.slackline.problems.internal.formats;

import dev.slackline.problems.Lcp;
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
        MatrixMarketFile m = folder.readSquare("M");
        int n = m.rows();
        double[] q = folder.readVector("q", n).toVector();
        double[] lower = folder.readBounds("lower", n, 0);
        double[] upper = folder.readBounds("upper", n, Double.POSITIVE_INFINITY);
        folder.requireRoom(lower, upper, 0);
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
}
