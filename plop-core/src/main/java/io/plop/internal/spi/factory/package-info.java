/** Makes events and layouts with the kernel's code. */
@NullMarked
package io.plop.internal.spi.factory;

import org.jspecify.annotations.NullMarked;
