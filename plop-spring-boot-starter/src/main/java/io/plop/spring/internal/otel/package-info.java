/** Works with OpenTelemetry: Boot's exporters, the Java agent, and OpenTelemetry's own starter. */
@NullMarked
package io.plop.spring.internal.otel;

import org.jspecify.annotations.NullMarked;
