package dev.slackline.study.internal;

import dev.slackline.ipm.internal.inspection.Recording;
import dev.slackline.ipm.internal.kkt.SparseSystem;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.io.MatrixMarket;
import dev.slackline.study.internal.tables.StudyFolder;
import dev.slackline.study.internal.tables.Table;
import dev.slackline.study.results.Setup;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;

/** Writes recorded Newton systems in Matrix Market format, with an index. */
final class SystemFiles {
    private static final String INDEX = "systems.csv";

    private SystemFiles() {}

    /** Returns the folder for one problem and one reference run, with names that any file system takes. */
    static Path folderFor(Path root, String problem, Setup setup) {
        return root.resolve(fileName(problem)).resolve(fileName(setup.method()) + "_" + fileName(setup.innerRule()));
    }

    /** The index is written last. */
    static boolean isComplete(Path folder) {
        return Files.exists(folder.resolve(INDEX));
    }

    static void write(Recording recording, Path folder) throws IOException {
        StudyFolder.create(folder);
        StringBuilder index = new StringBuilder("iteration,mu,matrix,right_hand_side,residual_asked,format_version\n");
        AtomicInteger matrices = new AtomicInteger();
        recording.forEach((recorded, number, system, allowed) -> {
            String stem = String.format(Locale.ROOT, "%03d", number == 1 ? matrices.incrementAndGet() : matrices.get());
            if (number == 1) {
                MatrixMarket.write(system.plainMatrix(), folder.resolve("K" + stem + ".mtx"));
                if (system instanceof SparseSystem sparse) {
                    writeParts(sparse.reduced, stem, matrices.get() == 1, folder);
                }
            }
            String side = "b" + stem + "_" + number + ".mtx";
            MatrixMarket.write(system.plainRightHandSide(), folder.resolve(side));
            index.append(String.join(
                    ",",
                    Integer.toString(recorded.iteration()),
                    Table.number(recorded.mu()),
                    "K" + stem + ".mtx",
                    side,
                    Table.number(allowed),
                    Table.FORMAT_VERSION + "\n"));
        });
        TextOutput.write(folder.resolve(INDEX), out -> out.append(index));
    }

    /** A preconditioner for A W A' needs A and W themselves. */
    private static void writeParts(SystemMatrix matrix, String stem, boolean isFirst, Path folder) throws IOException {
        if (matrix.isExplicit() && matrix.a().columns() > 0) {
            if (isFirst) {
                MatrixMarket.write(matrix.a(), folder.resolve("A.mtx"));
            }
            MatrixMarket.write(Vectors.of(matrix.a().columns(), matrix::weight), folder.resolve("w" + stem + ".mtx"));
        }
    }

    /** A name that has to be changed gets its hash, so that two names cannot become one. */
    private static String fileName(String name) {
        String safe = name.replaceAll("[^\\w.=+-]|^\\.", "_");
        return safe.equals(name) ? name : safe + "-" + Integer.toHexString(name.hashCode());
    }
}
