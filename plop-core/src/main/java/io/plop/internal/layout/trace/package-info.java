/** Stack traces, whole or shortened, for every layout. */
@NullMarked
package io.plop.internal.layout.trace;

import org.jspecify.annotations.NullMarked;
