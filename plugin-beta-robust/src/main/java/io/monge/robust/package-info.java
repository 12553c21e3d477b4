/** The beta potential and its relatives, after Nakamura's thesis on robust transport. */
@NullMarked
package io.monge.robust;

import org.jspecify.annotations.NullMarked;
