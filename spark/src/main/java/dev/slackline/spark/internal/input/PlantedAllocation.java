package dev.slackline.spark.internal.input;

import dev.slackline.problems.Program;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/**
 * A wide LP with a known optimum, whose columns can be made anywhere and in any order. Each uses three resources, of
 * which all must be used up. The first columns, two for each row, have x &gt; 0 and z = 0; the others the reverse.
 */
@SuppressWarnings("serial") // Its lambdas travel to the executors, and call private methods there.
public record PlantedAllocation(int rows, long columns, long seed) implements Serializable {
    private static final int ENTRIES = 3;
    private static final long COLUMNS_PER_TASK = 1_000_000;

    public PlantedAllocation {
        if (rows < ENTRIES || columns < 2L * rows) {
            throw new IllegalArgumentException("there must be at least " + ENTRIES + " rows, and two columns for each");
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Drawn(int[] rows, double[] values, double x, double cost) {}

    public double optimum() {
        return Vectors.dot(sides(), duals());
    }

    public Dataset<Row> columnFrame(SparkSession spark) {
        double[] y = duals();
        JavaRDD<Row> records = spark.range(0, columns, 1, (int) (columns / COLUMNS_PER_TASK + 1))
                .javaRDD()
                .map(j -> record(j, draw(j, y)));
        return spark.createDataFrame(records, ProgramFrames.COLUMNS);
    }

    public Dataset<Row> rowFrame(SparkSession spark) {
        double[] b = sides();
        List<Row> records = IntStream.range(0, rows)
                .mapToObj(i -> RowFactory.create("r" + i, b[i], b[i]))
                .toList();
        return spark.createDataFrame(records, ProgramFrames.ROWS);
    }

    /** Returns the same program in memory. */
    public Program toProgram() {
        double[] y = duals();
        double[] cost = new double[IntList.arrayLength(columns)];
        RowBuilder transposed = new RowBuilder(rows, IntList.arrayLength(ENTRIES * columns));
        for (int j = 0; j < cost.length; j++) {
            Drawn column = draw(j, y);
            cost[j] = column.cost;
            for (int k = 0; k < ENTRIES; k++) {
                transposed.add(column.rows[k], column.values[k]);
            }
            transposed.endRow();
        }
        return Program.minimize(cost)
                .subjectTo(transposed.build().transpose(), sides(), sides())
                .build();
    }

    private double[] duals() {
        return new SplittableRandom(seed).doubles(rows, 1, 2).toArray();
    }

    private double[] sides() {
        double[] y = duals();
        double[] b = new double[rows];
        for (long j = 0; j < 2L * rows; j++) {
            Drawn column = draw(j, y);
            for (int k = 0; k < ENTRIES; k++) {
                b[column.rows[k]] += column.values[k] * column.x;
            }
        }
        return b;
    }

    private Drawn draw(long j, double[] y) {
        SplittableRandom random = new SplittableRandom(seed + j).split();
        int first = (int) (j % rows);
        int toSecond = random.nextInt(1, rows);
        int toThird = random.nextInt(1, rows - 1);
        int[] used = {first, (first + toSecond) % rows, (first + toThird + (toThird >= toSecond ? 1 : 0)) % rows};
        double[] values = Vectors.of(ENTRIES, k -> random.nextDouble(0.5, 1.5));

        boolean positive = j < 2L * rows;
        double cost = positive ? 0 : random.nextDouble(0.01, 1);
        for (int k = 0; k < ENTRIES; k++) {
            cost += values[k] * y[used[k]];
        }
        return new Drawn(used, values, positive ? random.nextDouble(1, 2) : 0, cost);
    }

    private static Row record(long j, Drawn column) {
        Row[] entries = new Row[ENTRIES];
        Arrays.setAll(entries, k -> RowFactory.create("r" + column.rows[k], column.values[k]));
        return RowFactory.create("c" + j, column.cost, 0.0, Double.POSITIVE_INFINITY, entries);
    }
}
