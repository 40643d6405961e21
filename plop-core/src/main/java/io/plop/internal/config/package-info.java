/**
 * The one configuration model. Every source is translated into flat {@link io.plop.internal.spi.settings.Settings}; the
 * pipeline is built by reading them through {@link io.plop.internal.config.Section}s, and whatever was not read is a
 * mistake.
 */
@NullMarked
package io.plop.internal.config;

import org.jspecify.annotations.NullMarked;
