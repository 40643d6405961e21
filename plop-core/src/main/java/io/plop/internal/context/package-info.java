/**
 * Each thread's MDC and NDC. Both are arrays that are replaced and never changed, so an event takes its snapshot for
 * free. They hold JDK types only, so a pooled thread never pins Plop's class loader.
 */
@NullMarked
package io.plop.internal.context;

import org.jspecify.annotations.NullMarked;
