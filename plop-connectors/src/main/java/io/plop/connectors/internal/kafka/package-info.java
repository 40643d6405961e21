/** The {@code kafka} appender. */
@NullMarked
package io.plop.connectors.internal.kafka;

import org.jspecify.annotations.NullMarked;
