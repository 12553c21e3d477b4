/** From tables to the parts of a problem: which columns are coordinates, and which row is which. */
@NullMarked
package io.monge.cli.input;

import org.jspecify.annotations.NullMarked;
