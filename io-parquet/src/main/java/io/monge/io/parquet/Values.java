package io.monge.io.parquet;

import io.monge.io.spi.Cells;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Turns a column's stored values into cells: numbers as such, and dates and times as ISO 8601 text. */
final class Values {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long LARGEST_EXACT = 1L << 53;

    private Values() {}

    /** Adds the value at which a column stands. */
    static void add(ColumnReader column, Cells row) {
        PrimitiveType type = column.getDescriptor().getPrimitiveType();
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        boolean unsigned = meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole && !whole.isSigned();
        switch (type.getPrimitiveTypeName()) {
            case DOUBLE -> row.add(column.getDouble());
            case FLOAT -> row.add(column.getFloat());
            case BOOLEAN -> row.add(column.getBoolean() ? 1 : 0);
            case INT32 ->
                addWhole(
                        unsigned ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger(),
                        unsigned,
                        meaning,
                        row);
            case INT64 -> addWhole(column.getLong(), unsigned, meaning, row);
            case INT96 -> {
                ByteBuffer bytes = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
                long nanos = bytes.getLong();
                row.add(text(LocalDate.ofEpochDay(bytes.getInt() - JULIAN_DAY_OF_1970)
                        .atStartOfDay()
                        .plusNanos(nanos)));
            }
            default -> addBytes(column.getBinary().getBytes(), meaning, row);
        }
    }

    private static void addWhole(long value, boolean unsigned, @Nullable LogicalTypeAnnotation meaning, Cells row) {
        if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            row.add(BigDecimal.valueOf(value, decimal.getScale()).doubleValue());
        } else if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
            row.add(LocalDate.ofEpochDay(value).toString());
        } else if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
            row.add(text(LocalDate.EPOCH
                    .atStartOfDay()
                    .plus(value, ChronoUnit.valueOf(stamp.getUnit().name()))));
        } else if (meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
            row.add(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(
                    value, ChronoUnit.valueOf(time.getUnit().name()))));
        } else if (value > LARGEST_EXACT || value < (unsigned ? 0 : -LARGEST_EXACT)) {
            // As text, a long identifier keeps its last digits.
            row.add(unsigned ? Long.toUnsignedString(value) : Long.toString(value));
        } else {
            row.add((double) value);
        }
    }

    private static void addBytes(byte[] bytes, @Nullable LogicalTypeAnnotation meaning, Cells row) {
        if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            row.add(new BigDecimal(new BigInteger(bytes), decimal.getScale()).doubleValue());
        } else if (meaning instanceof LogicalTypeAnnotation.Float16LogicalTypeAnnotation) {
            int exponent = (bytes[1] >> 2) & 31;
            int fraction = (bytes[1] & 3) << 8 | (bytes[0] & 255);
            double special = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            double size = exponent == 31
                    ? special
                    : Math.scalb((double) fraction + (exponent == 0 ? 0 : 1024), Math.max(1, exponent) - 25);
            row.add(bytes[1] < 0 ? -size : size);
        } else if (meaning instanceof LogicalTypeAnnotation.UUIDLogicalTypeAnnotation) {
            row.add(new UUID(
                            ByteBuffer.wrap(bytes).getLong(0),
                            ByteBuffer.wrap(bytes).getLong(8))
                    .toString());
        } else {
            row.add(new String(bytes, StandardCharsets.UTF_8));
        }
    }

    private static String text(LocalDateTime moment) {
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    }
}
