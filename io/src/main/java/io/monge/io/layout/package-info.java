/** Decides what each row and each column of a table is, in one place for every format. */
@NullMarked
package io.monge.io.layout;

import org.jspecify.annotations.NullMarked;
