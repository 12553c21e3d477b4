/** A third party's plugin: one regularizer, one constraint and one solver. */
@NullMarked
package org.example.plugin;

import org.jspecify.annotations.NullMarked;
