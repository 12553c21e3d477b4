/** Measuring plans, and bounding optima by duality. */
@NullMarked
package io.monge.core.certificate;

import org.jspecify.annotations.NullMarked;
