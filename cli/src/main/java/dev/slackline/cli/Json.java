package dev.slackline.cli;

import com.google.gson.stream.JsonWriter;
import dev.slackline.problems.Residuals;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** The pieces that our JSON outputs share. */
final class Json {
    /** The members of an object. */
    @FunctionalInterface
    interface Members {
        void writeTo(JsonWriter out) throws IOException;
    }

    private Json() {}

    /** Returns an object on one line. */
    static String line(Members members) {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.beginObject();
            members.writeTo(out);
            out.endObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** JSON has no NaN or infinity, so those become null. */
    static void number(JsonWriter out, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            out.name(name).value(value);
        } else {
            out.name(name).nullValue();
        }
    }

    static void numbers(JsonWriter out, String name, double[] values) throws IOException {
        out.name(name).beginArray();
        for (double value : values) {
            out.value(value);
        }
        out.endArray();
    }

    static void strings(JsonWriter out, String name, List<String> values) throws IOException {
        out.name(name).beginArray();
        for (String value : values) {
            out.value(value);
        }
        out.endArray();
    }

    static void residuals(JsonWriter out, Residuals residuals) throws IOException {
        number(out, "primalResidual", residuals.primal());
        number(out, "dualResidual", residuals.dual());
        number(out, "gap", residuals.gap());
        if (residuals.dimacs().isPresent() && Double.isFinite(residuals.worst())) {
            numbers(out, "dimacs", residuals.dimacs().get().toArray());
        }
    }
}
