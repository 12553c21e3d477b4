package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/** One quantity's values for a run of rows, with the run's place, so that a shuffle can turn rows into columns. */
@DefaultSerializer(JavaSerializer.class)
record Piece<T extends Serializable>(int side, int partition, int run, T values) implements Serializable {
    /** A task holds about this many values at a time. */
    private static final int VALUES = 1 << 20;

    private static final int LONGEST_RUN = 1 << 14;

    /** Cuts rows into runs, and keys each of a run's {@code quantities} by its index. */
    static <T extends Serializable> JavaPairRDD<Integer, Piece<T>> cut(
            JavaRDD<Row> rows, int side, int quantities, Function<List<Row>, List<T>> values) {
        int length = Math.max(1, Math.min(LONGEST_RUN, VALUES / quantities));
        return rows.mapPartitionsWithIndex((partition, all) -> runs(all, side, partition, length), false)
                .flatMapToPair(run -> {
                    List<T> each = values.call(List.of(run.values()));
                    return IntStream.range(0, quantities)
                            .mapToObj(q -> new Tuple2<>(q, new Piece<>(side, run.partition(), run.run(), each.get(q))))
                            .iterator();
                });
    }

    private static Iterator<Piece<Row[]>> runs(Iterator<Row> rows, int side, int partition, int length) {
        return new Iterator<>() {
            private int count;

            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public Piece<Row[]> next() {
                List<Row> run = new ArrayList<>();
                do {
                    run.add(rows.next());
                } while (run.size() < length && rows.hasNext());
                return new Piece<>(side, partition, count++, run.toArray(Row[]::new));
            }
        };
    }

    /** One side's values, in the order of its rows however they arrived. */
    static <T extends Serializable> Stream<T> inOrder(Iterable<Piece<T>> pieces, int side) {
        return StreamSupport.stream(pieces.spliterator(), false)
                .filter(piece -> piece.side() == side)
                .sorted(Comparator.<Piece<T>>comparingInt(Piece::partition).thenComparingInt(Piece::run))
                .map(Piece::values);
    }
}
