/** What every kind of problem shares: options going in, and a certified outcome coming back. */
@NullMarked
package io.monge.api;

import org.jspecify.annotations.NullMarked;
