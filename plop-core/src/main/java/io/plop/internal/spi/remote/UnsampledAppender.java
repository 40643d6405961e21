package io.plop.internal.spi.remote;

import io.plop.Appender;

/**
 * An add-on's appender that gets the events of every request as they are logged. Sentry needs that: it may capture a
 * failure before Plop knows of it, and must have the breadcrumbs by then.
 */
public interface UnsampledAppender extends Appender {}
