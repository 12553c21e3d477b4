/** The engine for hosts that use Guice. */
@NullMarked
package io.monge.core.guice;

import org.jspecify.annotations.NullMarked;
