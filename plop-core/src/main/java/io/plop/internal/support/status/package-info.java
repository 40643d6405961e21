/** How Plop tells of its own troubles, and how it waits and starts threads without causing any. */
@NullMarked
package io.plop.internal.support.status;

import org.jspecify.annotations.NullMarked;
