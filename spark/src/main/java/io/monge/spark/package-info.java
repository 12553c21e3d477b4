/** The solvers on Apache Spark. Start from {@link io.monge.spark.SparkMonge}. */
@NullMarked
package io.monge.spark;

import org.jspecify.annotations.NullMarked;
