/** The one reader that every command shares. It tells formats apart by their content, not by their names. */
@NullMarked
package io.monge.cli.read;

import org.jspecify.annotations.NullMarked;
