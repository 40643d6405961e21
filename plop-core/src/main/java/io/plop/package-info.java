/**
 * Plop's API: {@link io.plop.Plop} hands out {@link io.plop.Logger}s and takes configurations.
 *
 * <p>An event travels, on the thread that logged it:
 *
 * <pre>level check, enrichers, masking, logger filters, then per appender: threshold, filters, layout, destination</pre>
 *
 * <p>The five things to extend are {@link io.plop.Appender}, {@link io.plop.Layout}, {@link io.plop.Filter},
 * {@link io.plop.Renderer} and {@link io.plop.Enricher}. Plop gives them events from many threads at once and holds no
 * lock meanwhile. What they throw then is reported on standard error and never reaches the caller.
 */
@NullMarked
package io.plop;

import org.jspecify.annotations.NullMarked;
