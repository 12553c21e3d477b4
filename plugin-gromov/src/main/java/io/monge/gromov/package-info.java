/** Gromov-Wasserstein: matching two sets by their inner structure. */
@NullMarked
package io.monge.gromov;

import org.jspecify.annotations.NullMarked;
