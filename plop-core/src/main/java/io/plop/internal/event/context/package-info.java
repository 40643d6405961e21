/**
 * Each thread's MDC, NDC and scopes. All are arrays that are replaced and never changed, so an event takes its snapshot
 * for free. Outside a scope they hold JDK types only, so a pooled thread never pins Plop's class loader.
 */
@NullMarked
package io.plop.internal.event.context;

import org.jspecify.annotations.NullMarked;
