package dev.slackline.spark.internal.input;

import dev.slackline.problems.internal.Bounds;
import dev.slackline.problems.internal.check.Units;
import dev.slackline.spark.internal.cluster.Jobs;
import dev.slackline.support.internal.text.TextInput;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The rows, which the driver holds. */
@SuppressWarnings("ArrayRecordComponent")
public record RowTable(List<String> names, double[] lower, double[] upper) {
    /** The driver's heap for a row: its name, its slack, Krylov vectors, and the results of the partitions in flight. */
    private static final long BYTES_PER_ROW = 2000;

    public static long limit() {
        return Math.min(Runtime.getRuntime().maxMemory() / BYTES_PER_ROW, Integer.MAX_VALUE / 8);
    }

    public static RowTable read(Dataset<Row> rows, Jobs jobs) {
        Fields fields = new Fields(rows, "rows");
        Dataset<Row> typed = rows.select(fields.name(), fields.number("lower"), fields.number("upper"));
        List<Row> records = jobs.run(() -> typed.takeAsList((int) limit() + 1));
        if (records.size() > limit()) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the program has more than %d rows, the limit for a driver heap of %d MB; each row needs %d bytes of it",
                    limit(),
                    Runtime.getRuntime().maxMemory() >> 20,
                    BYTES_PER_ROW));
        }

        Set<String> names = new LinkedHashSet<>();
        double[] lower = new double[records.size()];
        double[] upper = new double[records.size()];
        for (int i = 0; i < lower.length; i++) {
            Row record = records.get(i);
            if (record.isNullAt(0)) {
                throw new IllegalArgumentException("row number " + (i + 1) + " has a null name");
            }
            String name = record.getString(0);
            if (!names.add(name)) {
                throw new IllegalArgumentException("row " + TextInput.quote(name) + " is given twice");
            }
            if (record.anyNull()) {
                throw new IllegalArgumentException(
                        "row " + TextInput.quote(name) + " has a null bound; use an infinity for none");
            }
            lower[i] = Bounds.lower(name, record.getDouble(1));
            upper[i] = Bounds.upper(name, record.getDouble(2));
        }
        return new RowTable(List.copyOf(names), lower, upper);
    }

    public int count() {
        return lower.length;
    }

    /** Returns the size of a row's bounds, as {@link Units#sizeOf} gives it. */
    public double sideSize(int row) {
        return Units.sizeOf(lower[row], upper[row]);
    }

    public boolean hasCrossedBounds() {
        return IntStream.range(0, count()).anyMatch(i -> lower[i] > upper[i]);
    }
}
