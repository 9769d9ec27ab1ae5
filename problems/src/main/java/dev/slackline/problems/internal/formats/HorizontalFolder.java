package dev.slackline.problems.internal.formats;

import dev.slackline.problems.HorizontalLcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.matrices.MatrixMarketFile;
import dev.slackline.sparse.io.MatrixMarket;
import dev.slackline.support.internal.text.InputFault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/** A horizontal LCP as a folder with P.mtx, Q.mtx, a.mtx and perhaps R.mtx and w.mtx. */
public final class HorizontalFolder {
    private static final Set<String> FILES = Set.of("P.mtx", "Q.mtx", "R.mtx", "a.mtx", "w.mtx");

    private HorizontalFolder() {}

    public static boolean isAt(Path path) throws InputFault {
        MatrixFolder folder = new MatrixFolder(path);
        boolean horizontal = folder.find("P").isPresent();
        if (horizontal && folder.find("M").isPresent()) {
            throw folder.error("both M.mtx and P.mtx are here, but a folder holds one problem");
        }
        return horizontal;
    }

    public static HorizontalLcp read(Path path) throws IOException {
        MatrixFolder folder = new MatrixFolder(path);
        MatrixMarketFile p = folder.read("P");
        int n = p.columns();
        int m = p.rows() - n;
        if (m < 0) {
            throw p.sizeError("P is " + p.rows() + " x " + n + ", but needs at least as many rows as columns");
        }
        CsrMatrix q = sized(folder, "Q", n + m, n);
        CsrMatrix r = m == 0 && folder.find("R").isEmpty() ? CsrMatrix.zero(n, 0) : sized(folder, "R", n + m, m);
        HorizontalLcp lcp = HorizontalLcp.of(
                p.toMatrix(), q, r, folder.readVector("a", n + m).toVector());
        if (folder.find("w").isEmpty()) {
            return lcp;
        }
        MatrixMarketFile w = folder.readVector("w", n);
        double[] weights = w.toVector();
        for (int j = 0; j < n; j++) {
            if (weights[j] < 0) {
                throw w.sizeError("weight " + (j + 1) + " is negative: " + weights[j]);
            }
        }
        return lcp.withWeights(weights);
    }

    public static void write(HorizontalLcp lcp, Path path) throws IOException {
        FolderOutput.write(path, FILES, folder -> {
            MatrixMarket.write(lcp.p(), folder.resolve("P.mtx"));
            MatrixMarket.write(lcp.q(), folder.resolve("Q.mtx"));
            MatrixMarket.write(lcp.rightHandSide(), folder.resolve("a.mtx"));
            if (lcp.r().columns() > 0) {
                MatrixMarket.write(lcp.r(), folder.resolve("R.mtx"));
            }
            if (lcp.isWeighted()) {
                MatrixMarket.write(lcp.weights(), folder.resolve("w.mtx"));
            }
        });
    }

    private static CsrMatrix sized(MatrixFolder folder, String stem, int rows, int columns) throws IOException {
        MatrixMarketFile file = folder.read(stem);
        if (file.rows() != rows || file.columns() != columns) {
            throw file.sizeError(
                    stem + " is " + file.rows() + " x " + file.columns() + " but must be " + rows + " x " + columns);
        }
        return file.toMatrix();
    }
}
