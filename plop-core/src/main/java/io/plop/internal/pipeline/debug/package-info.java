/** Events from below their loggers' levels that are wanted all the same: debug on error, debug for a user, and a test's capture. */
@NullMarked
package io.plop.internal.pipeline.debug;

import org.jspecify.annotations.NullMarked;
