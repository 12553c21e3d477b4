/** Proofs that margins cannot be met. */
@NullMarked
package io.monge.core.feasibility;

import org.jspecify.annotations.NullMarked;
