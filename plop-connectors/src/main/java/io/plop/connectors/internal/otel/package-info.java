/** The {@code opentelemetry} appender. */
@NullMarked
package io.plop.connectors.internal.otel;

import org.jspecify.annotations.NullMarked;
