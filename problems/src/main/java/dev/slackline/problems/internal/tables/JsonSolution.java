package dev.slackline.problems.internal.tables;

import com.google.gson.stream.JsonWriter;
import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Problem;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;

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
            writeVectors(out, SolutionLayout.of(problem), answer);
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

    private static void writeVectors(JsonWriter out, SolutionLayout layout, SavedSolution answer) throws IOException {
        writeNumbers(out.name("x"), answer.point().x());
        if (layout.yKey().isPresent()) {
            writeBlocks(
                    out.name(layout.yKey().get()),
                    layout.blocks(),
                    answer.point().y());
        }
        if (layout.blocks().isEmpty()) {
            writeNumbers(out.name(layout.zKey()), answer.point().z());
        }
        JsonVertex.write(out, answer.point());
        if (answer.ray().isPresent()) {
            List<Block> blocks = answer.status() == SavedStatus.INFEASIBLE ? layout.blocks() : List.of();
            writeBlocks(out.name("ray"), blocks, answer.ray().get());
        }
    }

    /** Writes an array for each block, or with no blocks a plain one. */
    private static void writeBlocks(JsonWriter out, List<Block> blocks, double[] flattened) throws IOException {
        if (blocks.isEmpty()) {
            writeNumbers(out, flattened);
            return;
        }
        out.beginArray();
        for (Block block : blocks) {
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
