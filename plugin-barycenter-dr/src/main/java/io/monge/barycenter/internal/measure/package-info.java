/** The measures as the method needs them, and what can be known of their plans before it starts. */
@NullMarked
package io.monge.barycenter.internal.measure;

import org.jspecify.annotations.NullMarked;
