/** The appenders to standard output and standard error. */
@NullMarked
package io.plop.internal.appender.console;

import org.jspecify.annotations.NullMarked;
