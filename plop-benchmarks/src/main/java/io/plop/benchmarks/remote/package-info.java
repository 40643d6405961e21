/** The cases in which events go to a server on loopback. */
@NullMarked
package io.plop.benchmarks.remote;

import org.jspecify.annotations.NullMarked;
