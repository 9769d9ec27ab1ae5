package dev.slackline.cli;

import com.google.gson.stream.JsonWriter;
import dev.slackline.ipm.Result;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import java.io.IOException;
import java.io.Writer;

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
        if (!(problem instanceof Lcp)) {
            Json.numbers(out, "y", result.solution().y());
        }
        Json.numbers(
                out, problem instanceof Program ? "z" : "s", result.solution().z());
        if (result.certificate().isPresent()) {
            Json.numbers(out, "ray", result.certificate().get().toArray());
        }
        out.endObject();
        text.write('\n');
    }
}
