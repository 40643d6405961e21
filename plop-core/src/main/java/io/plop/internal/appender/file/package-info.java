/** The file appenders: what is open, how it is written, and a file for each value of an MDC key. */
@NullMarked
package io.plop.internal.appender.file;

import org.jspecify.annotations.NullMarked;
