/** Reads log4php's XML and INI files into its array form, and translates that into Plop's settings. */
@NullMarked
package io.plop.internal.plugin.log4php;

import org.jspecify.annotations.NullMarked;
