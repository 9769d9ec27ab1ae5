package dev.slackline.problems.internal.tables;

import com.google.gson.stream.JsonWriter;
import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.Sdp;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;

/** A solution as one JSON object, with arrays in the order of the model's file. */
public final class JsonSolution {
    private JsonSolution() {}

    public static void write(Writer text, Problem problem, SavedSolution answer) throws IOException {
        JsonWriter out = new JsonWriter(text);
        out.beginObject();
        out.name("formatVersion").value(SolutionFormat.FORMAT_VERSION);
        out.name("status").value(Ids.of(answer.status()));
        double objective = SolutionFormat.objective(problem, answer);
        out.name("objective").value(Double.isFinite(objective) ? Double.valueOf(objective) : null);
        if (problem instanceof ConicProgram conic) {
            writeConic(out, conic, answer);
        } else {
            writeVectors(out, problem, answer);
        }
        out.endObject();
        text.write('\n');
    }

    private static void writeConic(JsonWriter out, ConicProgram conic, SavedSolution answer) throws IOException {
        JsonConic.variables(conic).write(out, answer.point().x());
        JsonConic.multipliers(conic).write(out, answer.point().y());
        if (answer.ray().isPresent()) {
            JsonConic.ray(conic, answer.status())
                    .write(out.name("ray").beginObject(), answer.ray().get());
            out.endObject();
        }
    }

    private static void writeVectors(JsonWriter out, Problem problem, SavedSolution answer) throws IOException {
        writeNumbers(out.name("x"), answer.point().x());
        if (problem instanceof Sdp sdp) {
            writeBlocks(out.name("Y"), sdp, answer.point().y());
        } else {
            if (!SolutionFormat.lacksDuals(problem)) {
                writeNumbers(out.name("y"), answer.point().y());
            }
            writeNumbers(
                    out.name(problem instanceof Program ? "z" : "s"),
                    answer.point().z());
        }
        JsonVertex.write(out, answer.point());
        if (answer.ray().isPresent()) {
            double[] ray = answer.ray().get();
            if (problem instanceof Sdp sdp && answer.status() == SavedStatus.INFEASIBLE) {
                writeBlocks(out.name("ray"), sdp, ray);
            } else {
                writeNumbers(out.name("ray"), ray);
            }
        }
    }

    private static void writeBlocks(JsonWriter out, Sdp sdp, double[] flattened) throws IOException {
        out.beginArray();
        for (Block block : new BlockLayout(sdp.blockSizes()).blocks()) {
            writeNumbers(out, Arrays.copyOfRange(flattened, block.start(), block.end()));
        }
        out.endArray();
    }

    static void writeNumbers(JsonWriter out, double[] values) throws IOException {
        out.beginArray();
        for (double value : values) {
            out.value(value);
        }
        out.endArray();
    }
}
