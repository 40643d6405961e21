/** The {@code jdbc} appender. */
@NullMarked
package io.plop.internal.jdbc;

import org.jspecify.annotations.NullMarked;
