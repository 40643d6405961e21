/** A framework's door to the JVM's one engine. */
@NullMarked
package io.plop.internal.spi.backend;

import org.jspecify.annotations.NullMarked;
