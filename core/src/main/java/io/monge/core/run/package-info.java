/** The machinery of one run: threads, limits and progress. */
@NullMarked
package io.monge.core.run;

import org.jspecify.annotations.NullMarked;
