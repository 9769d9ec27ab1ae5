package dev.slackline.problems.internal.tables;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.slackline.problems.Basis;
import dev.slackline.problems.BasisStatus;
import dev.slackline.problems.Interval;
import dev.slackline.problems.Sensitivity;
import dev.slackline.problems.Solution;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The members of a JSON solution that hold a basis and its ranges. An infinite end of a range is null. */
final class JsonVertex {
    private @Nullable List<BasisStatus> columnStatus;
    private @Nullable List<BasisStatus> rowStatus;
    private @Nullable List<Optional<Interval>> costRanges;
    private @Nullable List<Optional<Interval>> boundRanges;

    static void write(JsonWriter out, Solution point) throws IOException {
        if (point.basis().isPresent()) {
            writeStatuses(out.name("columnStatus"), point.basis().get().columns());
            writeStatuses(out.name("rowStatus"), point.basis().get().rows());
        }
        if (point.sensitivity().isPresent()) {
            Sensitivity ranges = point.sensitivity().get();
            writeRanges(
                    out.name("costRanges"),
                    ranges.costs().stream().map(Optional::of).toList());
            writeRanges(out.name("boundRanges"), ranges.bounds());
        }
    }

    /** Reads the value of a key, and returns false if the key is none of these. */
    boolean read(String key, JsonReader in) throws IOException {
        switch (key) {
            case "columnStatus" -> columnStatus = once(key, columnStatus, readStatuses(in));
            case "rowStatus" -> rowStatus = once(key, rowStatus, readStatuses(in));
            case "costRanges" -> costRanges = once(key, costRanges, readRanges(in));
            case "boundRanges" -> boundRanges = once(key, boundRanges, readRanges(in));
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Returns a point with what has been read. */
    Solution attachTo(Solution point) {
        Solution whole = point;
        if (columnStatus != null || rowStatus != null) {
            whole = whole.withBasis(Basis.of(given("columnStatus", columnStatus), given("rowStatus", rowStatus)));
        }
        if (costRanges != null || boundRanges != null) {
            List<Interval> costs = given("costRanges", costRanges).stream()
                    .map(range -> range.orElseThrow(() -> new IllegalArgumentException("a cost's range is null")))
                    .toList();
            whole = whole.withSensitivity(new Sensitivity(costs, given("boundRanges", boundRanges)));
        }
        return whole;
    }

    private static <T> T once(String key, @Nullable T earlier, T value) {
        if (earlier != null) {
            throw new IllegalArgumentException("'" + key + "' is given twice");
        }
        return value;
    }

    private static <T> T given(String key, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException("there is no '" + key + "'");
        }
        return value;
    }

    private static void writeStatuses(JsonWriter out, List<BasisStatus> statuses) throws IOException {
        out.beginArray();
        for (BasisStatus status : statuses) {
            out.value(Ids.of(status));
        }
        out.endArray();
    }

    private static void writeRanges(JsonWriter out, List<Optional<Interval>> ranges) throws IOException {
        out.beginArray();
        for (Optional<Interval> range : ranges) {
            if (range.isEmpty()) {
                out.nullValue();
            } else {
                out.beginArray();
                out.value(finiteOrNull(range.get().low()));
                out.value(finiteOrNull(range.get().high()));
                out.endArray();
            }
        }
        out.endArray();
    }

    private static @Nullable Double finiteOrNull(double end) {
        return Double.isFinite(end) ? Double.valueOf(end) : null;
    }

    private static List<BasisStatus> readStatuses(JsonReader in) throws IOException {
        List<BasisStatus> statuses = new ArrayList<>();
        in.beginArray();
        while (in.hasNext()) {
            statuses.add(SolutionFormat.basisStatusOf(in.nextString()));
        }
        in.endArray();
        return statuses;
    }

    private static List<Optional<Interval>> readRanges(JsonReader in) throws IOException {
        List<Optional<Interval>> ranges = new ArrayList<>();
        in.beginArray();
        while (in.hasNext()) {
            if (skipsNull(in)) {
                ranges.add(Optional.empty());
            } else {
                in.beginArray();
                double low = skipsNull(in) ? Double.NEGATIVE_INFINITY : in.nextDouble();
                double high = skipsNull(in) ? Double.POSITIVE_INFINITY : in.nextDouble();
                in.endArray();
                ranges.add(Optional.of(new Interval(low, high)));
            }
        }
        in.endArray();
        return ranges;
    }

    private static boolean skipsNull(JsonReader in) throws IOException {
        boolean isNull = in.peek() == JsonToken.NULL;
        if (isNull) {
            in.nextNull();
        }
        return isNull;
    }
}
