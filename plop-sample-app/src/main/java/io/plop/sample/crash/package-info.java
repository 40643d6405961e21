/** Shows what is left of a log after {@code kill -9}. It runs by itself, and is no part of the shop. */
@NullMarked
package io.plop.sample.crash;

import org.jspecify.annotations.NullMarked;
