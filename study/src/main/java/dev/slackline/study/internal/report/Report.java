package dev.slackline.study.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import dev.slackline.study.internal.tables.StudyData;
import dev.slackline.study.results.StudyResults;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the page: one file with its style, its scripts, the plotting library and the data. */
public final class Report {
    static {
        // A host may keep Gson on the class path, which a named module reads only if it asks to.
        Report.class.getModule().addReads(Report.class.getClassLoader().getUnnamedModule());
    }

    private static final String LIBRARY = "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
    private static final Pattern SLOT = Pattern.compile("/\\* include (\\S+) \\*/");

    private Report() {}

    /** Writes the page, and returns what it shows. */
    public static StudyResults publish(StudyData data, boolean complete, Path file) throws IOException {
        Comparison comparison = new Comparison(data.runs(), data.timings());
        write(PageData.of(data, comparison), file);
        return new StudyResults(comparison.runsByPair(), comparison.standings(), complete, file, comparison.verdict());
    }

    private static void write(PageData data, Path file) throws IOException {
        String json = json(data);
        String page = SLOT.matcher(own("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(
                        switch (slot.group(1)) {
                            case "data" -> json;
                            case "library" ->
                                text(LIBRARY, Report.class.getClassLoader().getResourceAsStream(LIBRARY));
                            default -> own(slot.group(1));
                        }));
        TextOutput.write(file, out -> out.write(page));
    }

    /** Gson escapes angle brackets, so no name can close the script that holds the data. */
    private static String json(PageData data) {
        JsonSerializer<Double> finite =
                (value, type, context) -> Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
        return new GsonBuilder()
                .registerTypeAdapter(double.class, finite)
                .registerTypeAdapter(Double.class, finite)
                .serializeNulls()
                .create()
                .toJson(data);
    }

    private static String own(String name) {
        return text(name, Report.class.getResourceAsStream(name));
    }

    private static String text(String name, @Nullable InputStream resource) {
        try (InputStream in = requireNonNull(resource, name + " is not on the class path")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
