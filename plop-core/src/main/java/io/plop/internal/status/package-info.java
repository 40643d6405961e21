/** How Plop tells of its own troubles. */
@NullMarked
package io.plop.internal.status;

import org.jspecify.annotations.NullMarked;
