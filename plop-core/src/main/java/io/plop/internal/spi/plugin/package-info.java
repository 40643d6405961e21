/** How the plug-ins in Plop's own jar make their types known. */
@NullMarked
package io.plop.internal.spi.plugin;

import org.jspecify.annotations.NullMarked;
