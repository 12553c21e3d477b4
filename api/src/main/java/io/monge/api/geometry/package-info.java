/** What moving mass costs, and the matrices, points and plans that go with it. */
@NullMarked
package io.monge.api.geometry;

import org.jspecify.annotations.NullMarked;
