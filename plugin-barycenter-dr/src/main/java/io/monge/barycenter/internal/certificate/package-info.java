/** The run that steps the plans, bounds the optimum from both sides, and decides when to stop. */
@NullMarked
package io.monge.barycenter.internal.certificate;

import org.jspecify.annotations.NullMarked;
