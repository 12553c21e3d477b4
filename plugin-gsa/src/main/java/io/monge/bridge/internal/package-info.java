/** The solver. Not API. */
@NullMarked
package io.monge.bridge.internal;

import org.jspecify.annotations.NullMarked;
