package dev.slackline.cli;

import com.google.gson.stream.JsonWriter;
import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;

/** A solution as one JSON object, with arrays in the order of the model's file. */
final class JsonSolution {
    private JsonSolution() {}

    static void write(Writer text, Problem problem, Result result) throws IOException {
        JsonWriter out = new JsonWriter(text);
        out.beginObject();
        out.name("formatVersion").value(SolutionFiles.FORMAT_VERSION);
        out.name("status").value(result.status().id());
        Json.number(out, "objective", result.objective());
        Json.numbers(out, "x", result.x());
        if (problem instanceof Sdp sdp) {
            writeBlocks(out.name("Y"), sdp, result.solution().y());
        } else {
            if (!(problem instanceof Lcp)) {
                Json.numbers(out, "y", result.solution().y());
            }
            Json.numbers(
                    out,
                    problem instanceof Program ? "z" : "s",
                    result.solution().z());
        }
        if (result.certificate().isPresent()) {
            double[] ray = result.certificate().get().toArray();
            if (problem instanceof Sdp sdp && result.status() == Status.INFEASIBLE) {
                writeBlocks(out.name("ray"), sdp, ray);
            } else {
                Json.numbers(out, "ray", ray);
            }
        }
        out.endObject();
        text.write('\n');
    }

    private static void writeBlocks(JsonWriter out, Sdp sdp, double[] flattened) throws IOException {
        out.beginArray();
        for (Block block : new BlockLayout(sdp.blockSizes()).blocks()) {
            Json.numbers(out, Arrays.copyOfRange(flattened, block.start(), block.end()));
        }
        out.endArray();
    }
}
