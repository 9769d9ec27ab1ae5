package dev.slackline.problems.internal.tables;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.SavedSolution;
import dev.slackline.problems.SavedStatus;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.support.internal.text.TextInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what {@link JsonSolution} writes. Only x is required, so another program's point can serve as a start. */
public final class JsonSolutionReader {
    private static final Pattern LINE = Pattern.compile(" at line (\\d+)");

    private static final String IN_RAY = "ray.";

    private final Path file;
    private final JsonReader in;
    private final Map<String, double[]> arrays = new HashMap<>();
    private final JsonVertex vertex = new JsonVertex();
    private String status = "";

    public JsonSolutionReader(Path file, String text) {
        this.file = file;
        in = new JsonReader(new StringReader(text));
    }

    public SavedSolution read(Problem problem) throws InputException {
        try {
            readObject();
            SavedStatus saved = SolutionFormat.statusOf(status);
            if (problem instanceof ConicProgram conic) {
                return readConic(conic, saved);
            }
            int n = problem.columns();
            SolutionLayout layout = SolutionLayout.of(problem);
            Solution point = Solution.of(
                    required("x", n),
                    optional(layout.yKey().orElse("y"), layout.rows().size()),
                    optional(layout.zKey(), n));
            int rayLength = layout.ray(saved).size();
            return new SavedSolution(
                    saved, vertex.attachTo(point), saved.needsRay() ? required("ray", rayLength) : null);
        } catch (EOFException cutShort) {
            throw error("the JSON ends too early; is it cut short?");
        } catch (IOException | IllegalStateException | NumberFormatException malformed) {
            throw error("this is not the JSON of a solution, near " + TextInput.quote(in.getPath()));
        } catch (IllegalArgumentException unfit) {
            throw error(String.valueOf(unfit.getMessage()));
        }
    }

    private SavedSolution readConic(ConicProgram conic, SavedStatus saved) {
        double[] x = joined("", JsonConic.variables(conic), true);
        double[] y = joined("", JsonConic.multipliers(conic), false);
        double[] ray = saved.needsRay() ? joined(IN_RAY, JsonConic.ray(conic, saved), true) : null;
        Program linear = conic.linearPart();
        double[] z = new double[x.length];
        linear.matrix().applyTransposed(y, z);
        Arrays.setAll(z, j -> linear.cost(j) + linear.quadratic().rowDot(j, x) - z[j]);
        return new SavedSolution(saved, Solution.of(x, y, z), ray);
    }

    private double[] joined(String prefix, JsonConic vector, boolean isRequired) {
        return vector.join(
                part(prefix + vector.key(), vector.layout().scalarCount(), isRequired),
                part(prefix + vector.matrixKey(), vector.matrixEntries(), isRequired));
    }

    private double[] part(String key, int length, boolean isRequired) {
        return isRequired && length > 0 ? required(key, length) : optional(key, length);
    }

    /** A conic program's ray is an object of arrays. */
    private void readRay() throws IOException {
        if (in.peek() != JsonToken.BEGIN_OBJECT) {
            readArray("ray");
            return;
        }
        in.beginObject();
        while (in.hasNext()) {
            readArray(IN_RAY + in.nextName());
        }
        in.endObject();
    }

    private void readObject() throws IOException {
        in.beginObject();
        while (in.hasNext()) {
            String key = in.nextName();
            switch (key) {
                case "formatVersion" -> SolutionFormat.requireKnownVersion(in.nextDouble());
                case "status" -> status = in.nextString();
                case "x", "X", "y", "Y", "z", "s" -> readArray(key);
                case "ray" -> readRay();
                default -> {
                    if (!vertex.read(key, in)) {
                        skipValue();
                    }
                }
            }
        }
        in.endObject();
        if (in.peek() != JsonToken.END_DOCUMENT) {
            throw new MalformedJsonException("there is more after the object");
        }
    }

    /** Python and Julia write NaN and Infinity, which strict JSON lacks. They do no harm in a value that is not used. */
    private void skipValue() throws IOException {
        Strictness usual = in.getStrictness();
        in.setStrictness(Strictness.LENIENT);
        in.skipValue();
        in.setStrictness(usual);
    }

    private void readArray(String key) throws IOException {
        DoubleList values = new DoubleList();
        in.beginArray();
        while (in.hasNext()) {
            if (in.peek() == JsonToken.BEGIN_ARRAY) {
                readBlock(values);
            } else {
                values.add(in.nextDouble());
            }
        }
        in.endArray();
        if (arrays.put(key, values.toArray()) != null) {
            throw new IllegalArgumentException("'" + key + "' is given twice");
        }
    }

    private void readBlock(DoubleList values) throws IOException {
        in.beginArray();
        while (in.hasNext()) {
            values.add(in.nextDouble());
        }
        in.endArray();
    }

    private double[] required(String key, int length) {
        if (!arrays.containsKey(key)) {
            throw new IllegalArgumentException("there is no '" + key + "'");
        }
        return optional(key, length);
    }

    private double[] optional(String key, int length) {
        double[] values = arrays.getOrDefault(key, new double[length]);
        if (values.length != length) {
            throw new IllegalArgumentException(
                    "'" + key + "' has " + values.length + " elements, but the model needs " + length);
        }
        return values;
    }

    /** The parser tells its line only as part of its description. */
    private InputException error(String cause) {
        Matcher line = LINE.matcher(in.toString());
        return new InputException(file.toString(), line.find() ? Long.parseLong(line.group(1)) : 0, cause);
    }
}
