/** The Douglas-Rachford states of the plans, sparse and dense, and the barycenter that they agree on. */
@NullMarked
package io.monge.barycenter.internal.splitting;

import org.jspecify.annotations.NullMarked;
