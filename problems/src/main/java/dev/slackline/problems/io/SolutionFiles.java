package dev.slackline.problems.io;

import dev.slackline.problems.Problem;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.internal.tables.JsonSolution;
import dev.slackline.problems.internal.tables.JsonSolutionReader;
import dev.slackline.problems.internal.tables.SolutionLayout;
import dev.slackline.problems.internal.tables.TableSolution;
import dev.slackline.problems.internal.tables.TableSolutionReader;
import dev.slackline.sparse.InputException;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Path;

/** Saves and reads answers, in the formats of docs/formats.md. {@code Result.toSaved()} gives what to save. */
public final class SolutionFiles {
    static {
        // A named module reads the class path only if it asks to, and a host may keep Gson there.
        SolutionFiles.class
                .getModule()
                .addReads(SolutionFiles.class.getClassLoader().getUnnamedModule());
    }

    private SolutionFiles() {}

    /**
     * Writes an answer whole or not at all: as JSON if the name ends in {@code .json}, and otherwise as a CSV table.
     * The name may go on with {@code .gz}.
     *
     * @throws IllegalArgumentException if the answer does not have the problem's sizes
     */
    public static void write(SavedSolution answer, Problem problem, Path file) throws IOException {
        int rayLength = SolutionLayout.of(problem).ray(answer.status()).size();
        if (!problem.fits(answer.point())
                || answer.ray().filter(ray -> ray.length != rayLength).isPresent()) {
            throw new IllegalArgumentException("the answer does not fit this " + problem);
        }
        if (file.toString().matches("(?is).*\\.json(\\.gz)?")) {
            TextOutput.write(file, out -> JsonSolution.write(out, problem, answer));
        } else {
            TextOutput.write(file, out -> TableSolution.write(out, problem, answer));
        }
    }

    /**
     * Reads an answer to a problem in either format, whatever the file's name.
     *
     * @throws InputException naming the file, the line and the cause, if it holds no answer of the problem's sizes
     */
    public static SavedSolution read(Path file, Problem problem) throws IOException {
        try {
            String text = TextInput.readAll(file);
            if (text.isBlank()) {
                throw new InputException(file.toString(), 1, "the file is empty");
            }
            return text.stripLeading().startsWith("{")
                    ? new JsonSolutionReader(file, text).read(problem)
                    : new TableSolutionReader(file, text).read(problem);
        } catch (InputFault fault) {
            throw fault.as(InputException::new);
        }
    }
}
