/** The {@code jdbc} appender. */
@NullMarked
package io.plop.internal.appender.remote.jdbc;

import org.jspecify.annotations.NullMarked;
