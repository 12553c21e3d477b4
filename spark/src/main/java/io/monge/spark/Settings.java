package io.monge.spark;

import io.monge.api.SolveOptions;

/** What {@link SparkMonge} has been told; a block count of 0 leaves it to the data's size. */
record Settings(String metric, SolveOptions options, int sourceBlocks, int targetBlocks) {}
