/** Actuator's {@code logs} endpoint: recent events, errors by cause, volume by statement, and a search of the files. */
@NullMarked
package io.plop.spring.internal.logs;

import org.jspecify.annotations.NullMarked;
