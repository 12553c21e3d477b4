/** The general solvers for transport problems: each is one of the drivers, put to work through the public SPI. */
@NullMarked
package io.monge.core.solver;

import org.jspecify.annotations.NullMarked;
