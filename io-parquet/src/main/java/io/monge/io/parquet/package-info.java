/** The provider of the Parquet format. Nothing here is called directly. */
@NullMarked
package io.monge.io.parquet;

import org.jspecify.annotations.NullMarked;
