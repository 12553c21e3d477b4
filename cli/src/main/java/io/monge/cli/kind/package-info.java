/** The commands that are made from what plugins declare. */
@NullMarked
package io.monge.cli.kind;

import org.jspecify.annotations.NullMarked;
