/** Lets the {@code opentelemetry} appender see whether Boot's exporters succeed. */
@NullMarked
package io.plop.spring.internal.otel;

import org.jspecify.annotations.NullMarked;
