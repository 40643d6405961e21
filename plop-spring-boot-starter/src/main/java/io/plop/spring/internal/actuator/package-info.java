/** Plop's counters and health, for Micrometer and Actuator. */
@NullMarked
package io.plop.spring.internal.actuator;

import org.jspecify.annotations.NullMarked;
