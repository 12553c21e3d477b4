/** Groups of options that several commands share, each of which turns files into a part of a problem. */
@NullMarked
package io.monge.cli.problem;

import org.jspecify.annotations.NullMarked;
