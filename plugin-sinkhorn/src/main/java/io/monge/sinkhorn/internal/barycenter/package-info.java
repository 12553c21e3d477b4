/** Entropic barycenters, plain and debiased: sweeps, and Newton's method where those crawl. */
@NullMarked
package io.monge.sinkhorn.internal.barycenter;

import org.jspecify.annotations.NullMarked;
