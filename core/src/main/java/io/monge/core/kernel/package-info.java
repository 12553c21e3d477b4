/** Array arithmetic: a Vector API implementation, its scalar twin, and the choice between them. */
@NullMarked
package io.monge.core.kernel;

import org.jspecify.annotations.NullMarked;
