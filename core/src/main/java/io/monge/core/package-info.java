/** The engine. Start at {@link io.monge.core.Monge}. */
@NullMarked
package io.monge.core;

import org.jspecify.annotations.NullMarked;
