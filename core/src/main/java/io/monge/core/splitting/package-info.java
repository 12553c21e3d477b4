/** The Douglas-Rachford driver. */
@NullMarked
package io.monge.core.splitting;

import org.jspecify.annotations.NullMarked;
