/** Timers, waits and the exit hook, which cause no trouble when memory or the disk is full. */
@NullMarked
package io.plop.internal.support.status;

import org.jspecify.annotations.NullMarked;
