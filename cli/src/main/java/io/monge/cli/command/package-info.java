/** The commands that are written by hand, because they have several modes or solve many problems. */
@NullMarked
package io.monge.cli.command;

import org.jspecify.annotations.NullMarked;
