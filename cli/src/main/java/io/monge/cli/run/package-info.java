/** What every command shares: the console, the common options, and one run from its files to its exit code. */
@NullMarked
package io.monge.cli.run;

import org.jspecify.annotations.NullMarked;
