/** What a provider of a file format implements, and is lent. */
@NullMarked
package io.monge.io.spi;

import org.jspecify.annotations.NullMarked;
