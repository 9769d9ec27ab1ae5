package dev.slackline.problems.io;

import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.internal.ampl.AmplModel;
import dev.slackline.problems.internal.formats.CbfReader;
import dev.slackline.problems.internal.formats.CbfWriter;
import dev.slackline.problems.internal.formats.ContactFolder;
import dev.slackline.problems.internal.formats.HorizontalFolder;
import dev.slackline.problems.internal.formats.LcpFolder;
import dev.slackline.problems.internal.formats.LpReader;
import dev.slackline.problems.internal.formats.LpWriter;
import dev.slackline.problems.internal.formats.MpsReader;
import dev.slackline.problems.internal.formats.MpsWriter;
import dev.slackline.problems.internal.formats.SdpaReader;
import dev.slackline.problems.internal.formats.SdpaWriter;
import dev.slackline.sparse.InputException;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads and writes models. A file's name gives its format; docs/formats.md describes them. */
public final class ModelFiles {
    private ModelFiles() {}

    /** Reads a model with the default options. */
    public static Problem read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /**
     * Reads an LCP or a contact problem from a folder, an SDP from a file named {@code .dat-s}, a conic program from one named
     * {@code .cbf}, a program or an {@link Mcp} from one named {@code .nl}, or a program from any other file, which is conic if it has quadratic rows: in CPLEX
     * LP format if it is named {@code .lp}, and otherwise in MPS format.
     *
     * @throws InputException naming the file, the line and the cause, if it is no valid model
     */
    public static Problem read(Path path, ReadOptions options) throws IOException {
        try {
            return readInItsFormat(path, options);
        } catch (InputFault fault) {
            throw fault.as(InputException::new);
        }
    }

    private static Problem readInItsFormat(Path path, ReadOptions options) throws IOException {
        if (Files.isDirectory(path)) {
            if (HorizontalFolder.isAt(path)) {
                return HorizontalFolder.read(path);
            }
            return ContactFolder.isAt(path) ? ContactFolder.read(path) : LcpFolder.read(path);
        }
        if (hasSuffix(path, "mtx")) {
            throw new InputException(path.toString(), 0, "a matrix is no model; name the folder with M.mtx and q.mtx");
        }
        if (hasSuffix(path, "dat-s")) {
            return SdpaReader.read(path, options);
        }
        if (hasSuffix(path, "nl")) {
            return AmplModel.read(path, options).problem();
        }
        if (hasSuffix(path, "cbf")) {
            return CbfReader.read(path, options);
        }
        return hasSuffix(path, "lp") ? LpReader.read(path, options) : MpsReader.read(path, options);
    }

    /** Writes a model, and discards warnings. */
    public static void write(Problem problem, Path path) throws IOException {
        write(problem, path, warning -> {});
    }

    /**
     * Writes a model whole or not at all, so that it reads back to the same numbers: an LCP or a contact problem (without its law) as a folder, an SDP as a file
     * named {@code .dat-s}, a conic program as one named {@code .cbf}, and a program as one named {@code .mps},
     * {@code .qps}, {@code .lp} or {@code .cbf}. A file's name may go on with {@code .gz}. The entries of a matrix-free problem are found by a product for each column.
     *
     * @param warnings hears of names that the format cannot hold, and that were changed
     * @throws IllegalArgumentException if the path's format cannot hold the problem
     */
    public static void write(Problem problem, Path path, Consumer<String> warnings) throws IOException {
        requireSuitableName(problem, path);
        if (problem instanceof Sdp sdp) {
            TextOutput.write(path, out -> SdpaWriter.write(sdp, out));
        } else if (hasSuffix(path, "cbf")) {
            TextOutput.write(path, out -> CbfWriter.write(asConic(problem), out, warnings));
        } else if (problem instanceof Lcp lcp) {
            LcpFolder.write(lcp, path);
        } else if (problem instanceof HorizontalLcp lcp) {
            HorizontalFolder.write(lcp, path);
        } else if (problem instanceof ContactProblem contacts) {
            ContactFolder.write(contacts, path);
        } else if (hasSuffix(path, "lp")) {
            TextOutput.write(path, out -> new LpWriter((Program) problem, out, warnings).write());
        } else {
            TextOutput.write(path, out -> new MpsWriter((Program) problem, out, warnings).write());
        }
    }

    private static ConicProgram asConic(Problem problem) {
        return problem instanceof ConicProgram conic ? conic : ConicProgram.of((Program) problem, List.of(), List.of());
    }

    private static void requireSuitableName(Problem problem, Path path) {
        if (problem instanceof Mcp) {
            throw new IllegalArgumentException(
                    "a nonlinear problem cannot be written, since no format of ours holds its F");
        }
        if (problem instanceof Program) {
            if (!hasSuffix(path, "lp|mps|qps|cbf")) {
                throw new IllegalArgumentException(path + " must end in .mps, .qps, .lp or .cbf to hold a program");
            }
        } else if (problem instanceof ConicProgram) {
            if (!hasSuffix(path, "cbf")) {
                throw new IllegalArgumentException(path + " must end in .cbf to hold a conic program");
            }
        } else if (problem instanceof Sdp) {
            if (!hasSuffix(path, "dat-s")) {
                throw new IllegalArgumentException(path + " must end in .dat-s to hold an SDP");
            }
        } else if (hasSuffix(path, "lp|mps|qps|dat-s|cbf|nl")) {
            throw new IllegalArgumentException((problem instanceof ContactProblem ? "a contact problem" : "an LCP")
                    + " is written as a folder, but " + path + " is the name of a program's file");
        }
    }

    private static boolean hasSuffix(Path path, String suffixes) {
        return path.toString().matches("(?is).*\\.(" + suffixes + ")(\\.gz|\\.bz2)?");
    }
}
