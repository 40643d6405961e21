/** Events whose fate depends on the work in progress: debug on error, sampling, debug for a user, and a test's capture. */
@NullMarked
package io.plop.internal.pipeline.scope;

import org.jspecify.annotations.NullMarked;
