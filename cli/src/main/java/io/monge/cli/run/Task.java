package io.monge.cli.run;

/** A command, once its options have been parsed. */
public interface Task {
    /** Does the work and returns the exit code. */
    int run(Console console);
}
