/** When a log file rolls, what its archives are called, and which of them are kept. */
@NullMarked
package io.plop.internal.appender.file.rolling;

import org.jspecify.annotations.NullMarked;
