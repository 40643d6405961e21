/** The {@code socket} and {@code syslog} appenders. */
@NullMarked
package io.plop.internal.plugin.socket;

import org.jspecify.annotations.NullMarked;
