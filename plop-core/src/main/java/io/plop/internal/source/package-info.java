/** Translates Java code and configuration files into settings. */
@NullMarked
package io.plop.internal.source;

import org.jspecify.annotations.NullMarked;
