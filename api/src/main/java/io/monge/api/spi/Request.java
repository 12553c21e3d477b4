package io.monge.api.spi;

import io.monge.api.InvalidInputException;
import io.monge.api.constraint.Constraint;
import io.monge.api.data.Column;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a user gave for one run of a {@link ProblemKind}. Each method takes an input that the kind declared in the
 * matching role, reads it once, and throws {@link InvalidInputException} if it was left out or cannot be read. Hosts
 * implement this interface, and any method that a later release adds will have a default.
 */
public interface Request {

    /** The parameters' values. */
    Arguments arguments();

    /** Whether the user gave the input. */
    boolean has(Input input);

    /** Whether the user asked for the output. */
    boolean wants(Output output);

    /** A table of points, whether separate or not. */
    LabelledPoints points(Input input);

    /**
     * Points of the space that the tables share, back in the files' own units: this undoes any standardization. It needs API
     * revision 4.
     */
    default PointCloud inOwnUnits(PointCloud points) {
        return points;
    }

    /**
     * What one step along each axis of the tables' shared space measures in the files' own units: the spreads that
     * standardization divided by, or else ones. A covariance or a gradient converts by these. It needs API revision 5.
     */
    default double[] units(int dimension) {
        Matrix own = inOwnUnits(PointCloud.of(Matrix.generate(2, dimension, (row, k) -> row)))
                .coordinates();
        return IntStream.range(0, dimension)
                .mapToDouble(k -> own.get(1, k) - own.get(0, k))
                .toArray();
    }

    /** Several tables of points. */
    List<LabelledPoints> pointSets(Input input);

    /** A matrix as it is. */
    LabelledMatrix matrix(Input input);

    /** A matrix with the given rows and columns, in their order, matched by label where both have labels. */
    Matrix matrix(Input input, Labels rows, Labels columns);

    /** A weight for each of the given lines, matched likewise: finite, not negative, and not all zero. */
    double[] weights(Input input, Labels lines);

    /** As {@link #weights}, for numbers of any sign. */
    double[] values(Input input, Labels lines);

    /** What a table's rows are called; their indices unless each has a label of its own. It needs API revision 4. */
    default Labels rowLabels(Input input) {
        List<Column> columns = table(input);
        return Labels.unnamed(columns.isEmpty() ? 0 : columns.get(0).size());
    }

    /** A table's columns. */
    List<Column> table(Input input);

    /** Texts, of which some may be empty. By default they are a table's last column. It needs API revision 4. */
    default List<String> texts(Input input) {
        List<Column> columns = table(input);
        if (columns.isEmpty() || columns.get(columns.size() - 1).isNumeric()) {
            throw new InvalidInputException(origin(input) + " does not end with a column of texts; put the texts last");
        }
        return columns.get(columns.size() - 1).texts();
    }

    /**
     * A table that is an array of three or more dimensions, one cell a row in row-major order: the columns {@code axis0},
     * {@code axis1} and so on hold its indices, and {@code value} its number. Empty for any other table. It needs API
     * revision 4.
     */
    default Optional<List<Column>> cells(Input input) {
        return Optional.empty();
    }

    /** A picture. */
    Picture picture(Input input);

    /** The metric given, or the default. */
    Metric metric(Input input);

    /** The regularizer given, or the default. */
    Regularizer regularizer(Input input);

    /** The constraints given, on a plan whose rows and columns they may name by these labels. */
    List<Constraint> constraints(Input input, Labels rows, Labels columns);

    /** How the user writes the input, parameter or output of this name, such as {@code --epsilon}: for messages. */
    String spelling(String name);

    /** Where an input came from, such as its file's name: for messages. */
    String origin(Input input);

    /** Tells the user of something that was decided for them. */
    void note(String note);
}
