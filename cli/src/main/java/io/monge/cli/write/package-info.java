/** Output: files that appear whole or not at all, and the summary. */
@NullMarked
package io.monge.cli.write;

import org.jspecify.annotations.NullMarked;
