package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command, in this process. */
record Invocation(int exitCode, String out, String err) {
    static final String DISPATCH = "../examples/power-dispatch.mps";
    static final String MEMBRANE = "../examples/membrane";

    static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int exitCode = Main.run(new Terminal(new PrintWriter(out), new PrintWriter(err), false), words);
        return new Invocation(exitCode, out.toString(), err.toString());
    }

    JsonObject json() {
        assertThat(out).as(err).hasLineCount(1);
        return JsonParser.parseString(out).getAsJsonObject();
    }

    void assertRefused(String... causes) {
        assertThat(err).contains(causes).doesNotContain("\tat ");
        assertThat(exitCode).isEqualTo(2);
    }
}
