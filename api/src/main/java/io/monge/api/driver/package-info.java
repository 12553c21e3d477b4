/** The general algorithms from which solvers are composed: alternating scaling, Dykstra and Douglas-Rachford. */
@NullMarked
package io.monge.api.driver;

import org.jspecify.annotations.NullMarked;
