package dev.slackline.spark;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.ipm.Settings;
import dev.slackline.preconditioners.Preconditioners;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends OnLocalSpark {
    private static final String GOOD_COLUMN =
            "('ok', 1.0D, 0.0D, 1.0D, array(named_struct('row', 'r', 'value', 1.0D)))";

    private static void assertRefused(SparkProgram program, String message) {
        assertThatThrownBy(() -> program.solve(Settings.defaults()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        ('x', null, 0, 1, array())                     | column 'x' has null as its 'cost'
        ('x', 1, 0, null, array())                     | column 'x' has null as its 'upper'
        ('x', 1, 0, 1, null)                           | column 'x' has null as its 'entries'
        (null, 1, 0, 1, array())                       | of the columns has a null name
        ('x', double('NaN'), 0, 1, array())            | column 'x' has the cost NaN
        ('x', 1, double('NaN'), 1, array())            | column 'x' has the bounds NaN and 1.0
        ('x', 1, inf, inf, array())                    | column 'x' has the bounds Infinity
        ('ok', 1, 0, 1, array())                       | column 'ok' is given twice
        ('x', 1, 0, 1, array(E('s', 1)))               | column 'x' has an entry in the unknown row 's'
        ('x', 1, 0, 1, array(E(null, 1)))              | column 'x' has an entry with a null row
        ('x', 1, 0, 1, array(E('r', null)))            | column 'x' has null in row 'r'
        ('x', 1, 0, 1, array(E('r', inf)))             | column 'x' has Infinity in row 'r'
        ('x', 1, 0, 1, array(E('r', 1), E('r', 2)))    | column 'x' has two entries in row 'r'
        """)
    void aBadColumnIsNamed(String record, String message) {
        String spelt = record.replaceAll("E\\((\\S+), (\\w+)\\)", "named_struct('row', $1, 'value', $2)");
        assertRefused(Sessions.program(spark, GOOD_COLUMN + ", " + spelt, "('r', 0, 1)"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        ('r', 0, 2)              | row 'r' is given twice
        ('s', null, 2)           | row 's' has a null bound
        (null, 0, 2)             | row number 2 has a null name
        ('s', 0, double('NaN'))  | the upper bound of 's' is NaN
        """)
    void aBadRowIsNamed(String record, String message) {
        assertRefused(Sessions.program(spark, GOOD_COLUMN, "('r', 0, 1), " + record), message);
    }

    @Test
    void aMissingOrMistypedFieldIsNamed() {
        SparkProgram good = Sessions.program(spark, GOOD_COLUMN, "('r', 0, 1)");
        assertRefused(
                SparkProgram.minimize(good.columns().drop("cost"), good.rows()), "the columns have no field 'cost'");
        assertRefused(
                SparkProgram.minimize(good.columns(), good.rows().withColumn("lower", functions.lit("0"))),
                "the field 'lower' of the rows is string");
    }

    @Test
    void aTrillionRowsAreRefusedWithTheLimit() {
        Dataset<Row> rows = spark.range(1_000_000_000_000L).selectExpr("id as name", "0 as lower", "1 as upper");
        Dataset<Row> columns =
                Sessions.program(spark, GOOD_COLUMN, "('r', 0, 1)").columns();
        assertRefused(
                SparkProgram.minimize(columns, rows),
                "more than " + Runtime.getRuntime().maxMemory() / 2000 + " rows");
    }

    @Test
    void settingsThatNeedOneMachineAreRefused() {
        SparkProgram program = Sessions.program(spark, GOOD_COLUMN, "('r', 0, 1)");
        assertThatThrownBy(() -> program.solve(Settings.builder().vertex(true).build()))
                .hasMessageContaining("no vertex");
        assertThatThrownBy(() -> program.solve(
                        Settings.builder().preconditioner(Preconditioners.AMG).build()))
                .hasMessageContaining("jacobi or heavy-columns");
    }
}
