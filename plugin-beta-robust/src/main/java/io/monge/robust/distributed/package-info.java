/**
 * What an engine such as Spark needs to find outliers among suspects that are on many machines. The engine keeps a
 * {@link io.monge.robust.distributed.SuspectShard} for each block of them and runs tasks on those; {@link
 * io.monge.robust.distributed.ShardedDetection} does the rest.
 *
 * <p>Exported to Monge's Spark module only, and free to change in any release.
 */
@NullMarked
package io.monge.robust.distributed;

import org.jspecify.annotations.NullMarked;
