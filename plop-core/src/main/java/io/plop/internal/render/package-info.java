/** Turns what was logged into text. All of the application's {@code toString} and renderer code runs from here. */
@NullMarked
package io.plop.internal.render;

import org.jspecify.annotations.NullMarked;
