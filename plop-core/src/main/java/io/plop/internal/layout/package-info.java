/** The built-in layouts. They write UTF-8 straight into the event's buffer. */
@NullMarked
package io.plop.internal.layout;

import org.jspecify.annotations.NullMarked;
