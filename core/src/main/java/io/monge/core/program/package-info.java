/** Transport as a program over cells with many linear conditions, and the sparse algebra that its solvers share. */
@NullMarked
package io.monge.core.program;

import org.jspecify.annotations.NullMarked;
