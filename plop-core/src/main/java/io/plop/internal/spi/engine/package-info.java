/** The parts of the running engine that a framework works with. {@code spi.backend.Backend} gives them out. */
@NullMarked
package io.plop.internal.spi.engine;

import org.jspecify.annotations.NullMarked;
