package dev.slackline.spark.internal.input;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Finds the fields of the user's DataFrames, and brings them to the types that the readers expect. */
final class Fields {
    private final Dataset<Row> frame;
    private final String role;

    Fields(Dataset<Row> frame, String role) {
        this.frame = frame;
        this.role = role;
    }

    Column name() {
        requireName("name", typeOf(frame.schema(), "name"));
        return frame.col("name").cast(DataTypes.StringType);
    }

    Column number(String field) {
        requireNumber(field, typeOf(frame.schema(), field));
        return frame.col(field).cast(DataTypes.DoubleType);
    }

    /** Returns the entries as an array of row names and an array of values. */
    List<Column> entries() {
        DataType type = typeOf(frame.schema(), "entries");
        Column entries = frame.col("entries");
        if (type instanceof MapType map) {
            return entries(functions.map_keys(entries), map.keyType(), functions.map_values(entries), map.valueType());
        }
        if (type instanceof ArrayType array && array.elementType() instanceof StructType entry) {
            return entries(
                    entries.getField("row"), typeOf(entry, "row"), entries.getField("value"), typeOf(entry, "value"));
        }
        throw wrongType("entries", type, "an array of struct<row, value>, or a map from row to value");
    }

    private List<Column> entries(Column rows, DataType rowType, Column values, DataType valueType) {
        requireName("entries.row", rowType);
        requireNumber("entries.value", valueType);
        return List.of(
                rows.cast(DataTypes.createArrayType(DataTypes.StringType)),
                values.cast(DataTypes.createArrayType(DataTypes.DoubleType)));
    }

    private DataType typeOf(StructType struct, String field) {
        return Arrays.stream(struct.fields())
                .filter(each -> each.name().equalsIgnoreCase(field))
                .map(StructField::dataType)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the " + role + " have no field '" + field
                        + "'; there are: " + String.join(", ", struct.fieldNames())));
    }

    private void requireName(String field, DataType type) {
        if (!(type instanceof StringType || type instanceof IntegerType || type instanceof LongType)) {
            throw wrongType(field, type, "a string or a whole number");
        }
    }

    private void requireNumber(String field, DataType type) {
        if (!(type instanceof NumericType)) {
            throw wrongType(field, type, "a number");
        }
    }

    private IllegalArgumentException wrongType(String field, DataType type, String wanted) {
        return new IllegalArgumentException("the field '" + field + "' of the " + role + " is " + type.simpleString()
                + ", and should be " + wanted);
    }
}
