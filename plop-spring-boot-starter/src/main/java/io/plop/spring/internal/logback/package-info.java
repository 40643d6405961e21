/** Runs Plop behind Logback's own loggers where logback-classic is on the class path, so that its classes keep working. */
@NullMarked
package io.plop.spring.internal.logback;

import org.jspecify.annotations.NullMarked;
