/** The commands. */
@NullMarked
package io.monge.cli;

import org.jspecify.annotations.NullMarked;
