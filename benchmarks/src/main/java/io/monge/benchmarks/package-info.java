/** Comparisons with peers, kernel benchmarks, and the papers' experiments. */
@NullMarked
package io.monge.benchmarks;

import org.jspecify.annotations.NullMarked;
