/**
 * What an engine such as Spark needs to run Sinkhorn's iteration on points that are on many machines. The engine cuts
 * each side into the blocks of a {@link io.monge.sinkhorn.distributed.BlockedCloud}, does the work of a pair of blocks
 * with a {@link io.monge.sinkhorn.distributed.KernelTile}, and joins the results as {@link
 * io.monge.sinkhorn.distributed.Tiles}; {@link io.monge.sinkhorn.distributed.TiledSinkhorn} does the rest. A
 * <em>level</em> is a potential over epsilon, so that the plan is {@code exp(rowLevel + columnLevel - cost /
 * epsilon)}.
 *
 * <p>Exported to Monge's Spark module only, and free to change in any release.
 */
@NullMarked
package io.monge.sinkhorn.distributed;

import org.jspecify.annotations.NullMarked;
