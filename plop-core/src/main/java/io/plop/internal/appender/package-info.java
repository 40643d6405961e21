/** Where records end up. Here is what all appenders share: a layout in front of a destination for bytes. */
@NullMarked
package io.plop.internal.appender;

import org.jspecify.annotations.NullMarked;
