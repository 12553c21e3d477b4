/** Reads users' files into labelled points, matrices and weights, and writes results. Start at {@link DataFiles}. */
@NullMarked
package io.monge.io;

import org.jspecify.annotations.NullMarked;
