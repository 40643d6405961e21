/** How Plop tells of its own troubles, and runs work in the background. */
@NullMarked
package io.plop.internal.spi.status;

import org.jspecify.annotations.NullMarked;
