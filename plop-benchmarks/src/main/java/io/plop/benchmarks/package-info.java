/** The race between Plop and its peers. {@link io.plop.benchmarks.Race} runs it. */
@NullMarked
package io.plop.benchmarks;

import org.jspecify.annotations.NullMarked;
