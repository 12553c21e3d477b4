/** Maps that transport gives: the colours of one photo in another. */
@NullMarked
package io.monge.maps;

import org.jspecify.annotations.NullMarked;
