/** The solvers and their registration. Not API. */
@NullMarked
package io.monge.gaussian.internal;

import org.jspecify.annotations.NullMarked;
