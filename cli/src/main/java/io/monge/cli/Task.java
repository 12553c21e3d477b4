package io.monge.cli;

/** A command, once its options have been parsed. */
interface Task {
    /** Does the work and returns the exit code. */
    int run(Console console);
}
