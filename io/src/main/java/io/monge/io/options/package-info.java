/** What a user can say about a file that leaves something open. */
@NullMarked
package io.monge.io.options;

import org.jspecify.annotations.NullMarked;
