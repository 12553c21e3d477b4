/**
 * What an engine such as Spark needs to compute an exact barycenter whose measures are on many machines. The engine
 * keeps a {@link io.monge.barycenter.distributed.MeasureShard} for each partition and runs tasks on them; {@link
 * io.monge.barycenter.distributed.ShardedBarycenter} does the rest.
 *
 * <p>Exported to Monge's Spark module only, and free to change in any release.
 */
@NullMarked
package io.monge.barycenter.distributed;

import org.jspecify.annotations.NullMarked;
