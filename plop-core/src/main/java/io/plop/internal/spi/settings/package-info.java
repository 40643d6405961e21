/** What a configuration says, as flat {@link io.plop.internal.spi.settings.Settings}, and how a component reads its part. */
@NullMarked
package io.plop.internal.spi.settings;

import org.jspecify.annotations.NullMarked;
