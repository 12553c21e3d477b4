package io.monge.api.spi;

import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.Result;
import java.util.List;

/**
 * A kind of problem as its users see it: what they hand in, what they can set, and what they get back. From this the
 * command line makes a command, with its help, completion, JSON, output files and report. The plugin also provides a
 * solver for the problem. Java callers never need this: they build the typed problem themselves. One instance serves many threads, so it keeps no state between calls.
 *
 * <p>All names are lower-case letters, digits and hyphens, and no two of a kind's inputs, parameters and outputs share
 * one.
 *
 * @param <P> the typed problem
 * @param <R> its result
 */
public interface ProblemKind<P extends Problem<R>, R extends Result> {

    /** The command's name. */
    String name();

    /** One sentence on what it does for its user. */
    String description();

    /** What follows the name in a typical call, such as {@code before.csv after.csv --projections 50}. */
    String example();

    /** What it reads. */
    List<Input> inputs();

    /** What can be set. One that is {@code true or false} becomes a switch. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /** The files that it can write. */
    default List<Output> outputs() {
        return List.of();
    }

    /**
     * Builds the problem from what the user gave.
     *
     * @throws InvalidInputException if that does not make a problem
     */
    P problem(Request request);

    /**
     * Says what the result is, beyond its status and certificate, which the host shows itself. This is called whatever
     * the status, so the result may have no answer.
     */
    void describe(P problem, R result, Request request, Description description);
}
