/** What is wrong with a configuration, as data. */
@NullMarked
package io.plop.internal.spi.problem;

import org.jspecify.annotations.NullMarked;
