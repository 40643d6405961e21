/** Helpers for the layouts: shortened names, and regular expressions that need a deep stack. */
@NullMarked
package io.plop.internal.support.text;

import org.jspecify.annotations.NullMarked;
