/** Races through SLF4J. JMH runs each library in a JVM of its own. */
@NullMarked
package io.plop.benchmarks;

import org.jspecify.annotations.NullMarked;
