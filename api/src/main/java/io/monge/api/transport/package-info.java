/** The transport problem and its result. */
@NullMarked
package io.monge.api.transport;

import org.jspecify.annotations.NullMarked;
