package io.monge.cli.run;

import java.io.InputStream;
import java.io.PrintWriter;

/**
 * What a command has of the outside world, so that tests can stand in for it.
 *
 * @param terminal whether a person is watching standard error
 */
public record Console(InputStream in, PrintWriter out, PrintWriter err, boolean terminal, Interrupts interrupts) {}
