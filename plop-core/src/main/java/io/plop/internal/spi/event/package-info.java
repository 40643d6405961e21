/** An event and its values, as appenders and bridges see them. */
@NullMarked
package io.plop.internal.spi.event;

import org.jspecify.annotations.NullMarked;
