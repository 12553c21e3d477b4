/** The built-in file formats. */
@NullMarked
package io.monge.io.format;

import org.jspecify.annotations.NullMarked;
