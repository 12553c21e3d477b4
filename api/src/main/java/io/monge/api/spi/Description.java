package io.monge.api.spi;

import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Receives what a result has to say, from which a host makes its summary, JSON, files and report. Nothing is drawn or
 * written unless the user asked for it, so large things can be passed as views that compute their entries. Hosts
 * implement this interface, and any method that a later release adds will have a default.
 */
public interface Description {

    /** The answer in one sentence, such as "5 of 200 points are flagged". */
    void headline(String sentence);

    /**
     * A number for people and programs alike.
     *
     * @param field its name for programs, in camel case
     * @param caption its name for people, who see it to the given significant digits, and only if it is not NaN
     */
    void figure(String field, String caption, double value, int digits);

    /**
     * A value for programs: a string, number, boolean, {@code double[]}, {@code int[]}, null, or a list or a map with
     * string keys of those. A field or a figure replaces the certificate's {@code cost}, {@code objective} or {@code
     * mass} if it has that name. These names are refused: status, reason, claim, headline, notes, warnings, lowerBound,
     * gap, marginalError, constraintViolation, solver, kernel, iterations and seconds.
     */
    void field(String field, @Nullable Object value);

    /** A line for people. */
    void line(String caption, String text);

    /** Something that needs the user's attention. */
    void warning(String warning);

    /**
     * Says that the answer fails a check that the user asked for, such as that a table has not drifted. Everything is
     * still written, and the command line then exits with code 5. It needs API revision 4.
     */
    default void failCheck() {}

    /** The labels by which an infeasible problem's rows and columns at fault are named. */
    void labelObstacles(Labels rows, Labels columns);

    /** Rows of strings, numbers and booleans under a header. A report shows the first few. */
    Exhibit table(String title, List<String> header, List<? extends List<?>> rows);

    /** A matrix, which a report shows as a heat map. Its rows may be asked for in any order, and more than once. */
    Exhibit matrix(String title, Labels rows, Labels columns, Matrix.RowFiller values);

    /** A plan, which a report shows as a heat map. */
    Exhibit plan(String title, Plan plan, Labels rows, Labels columns);

    /** A plan between points of one space, which a report also shows as flows. */
    Exhibit plan(String title, Plan plan, LabelledPoints sources, LabelledPoints targets);

    /** Sets of points in one space, which a report shows in a colour each. A file lists them one after another. */
    Exhibit points(String title, List<LabelledPoints> sets);

    /** A picture. */
    Exhibit picture(String title, Picture picture);

    /** One thing that a report shows. */
    interface Exhibit {

        /** Adds a sentence on how to read it. */
        Exhibit captioned(String caption);

        /** Makes it the content of an output of the matching form. */
        Exhibit savedTo(Output output);

        /** Leaves it out of the report. */
        Exhibit hidden();

        /** Puts a table's first rows in the summary too, under the headline. It needs API revision 4. */
        default Exhibit inSummary() {
            return this;
        }
    }
}
