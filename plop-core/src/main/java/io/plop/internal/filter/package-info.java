/** The filter chain and the built-in filters. */
@NullMarked
package io.plop.internal.filter;

import org.jspecify.annotations.NullMarked;
