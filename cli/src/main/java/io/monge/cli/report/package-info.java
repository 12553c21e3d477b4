/** The pages of {@code --report}: HTML with inline SVG, no script, and nothing to fetch. */
@NullMarked
package io.monge.cli.report;

import org.jspecify.annotations.NullMarked;
