/** What all appenders to other machines share. */
@NullMarked
package io.plop.internal.appender.remote;

import org.jspecify.annotations.NullMarked;
