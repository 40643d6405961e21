/** The {@code socket} and {@code syslog} appenders. */
@NullMarked
package io.plop.internal.appender.remote.socket;

import org.jspecify.annotations.NullMarked;
