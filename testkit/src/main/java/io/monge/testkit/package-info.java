/** Base classes for JUnit 5 that hold a regularizer, a constraint or a solver to what the engine expects of it. */
@NullMarked
package io.monge.testkit;

import org.jspecify.annotations.NullMarked;
