/** The solvers and their registration. Not API. */
@NullMarked
package io.monge.lowrank.internal;

import org.jspecify.annotations.NullMarked;
