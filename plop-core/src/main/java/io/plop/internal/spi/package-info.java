/** What plug-ins and the other modules may use of the core, besides the API. */
@NullMarked
package io.plop.internal.spi;

import org.jspecify.annotations.NullMarked;
