/** The pattern layout: a parser for each dialect, the conversion words, and the parts that they compile to. */
@NullMarked
package io.plop.internal.layout.pattern;

import org.jspecify.annotations.NullMarked;
