/** Users' data with the names that they gave it: what a host reads from files, and hands to a kind of problem. */
@NullMarked
package io.monge.api.data;

import org.jspecify.annotations.NullMarked;
