/** The {@code jdbc} appender. */
@NullMarked
package io.plop.internal.plugin.jdbc;

import org.jspecify.annotations.NullMarked;
