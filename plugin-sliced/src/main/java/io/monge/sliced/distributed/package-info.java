/**
 * The steps of sliced distances and of drift, for the Spark module alone. It may change in any release.
 *
 * @serial exclude
 */
@NullMarked
package io.monge.sliced.distributed;

import org.jspecify.annotations.NullMarked;
