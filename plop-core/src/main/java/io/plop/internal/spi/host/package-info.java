/** What the framework and the JVM around Plop provide. */
@NullMarked
package io.plop.internal.spi.host;

import org.jspecify.annotations.NullMarked;
