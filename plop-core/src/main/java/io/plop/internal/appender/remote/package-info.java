/** What all appenders to other machines share, and those that need only a socket. */
@NullMarked
package io.plop.internal.appender.remote;

import org.jspecify.annotations.NullMarked;
