/** The reused event, which captures a thing only when some filter or layout asks for it. */
@NullMarked
package io.plop.internal.event;

import org.jspecify.annotations.NullMarked;
