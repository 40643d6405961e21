/** The {@code queued} and {@code journaled} deliveries: callers put records in a ring, and one thread drains it. */
@NullMarked
package io.plop.internal.delivery;

import org.jspecify.annotations.NullMarked;
