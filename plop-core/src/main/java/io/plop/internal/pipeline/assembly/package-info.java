/** Reads settings into a pipeline, gathering every mistake on the way. It opens nothing. */
@NullMarked
package io.plop.internal.pipeline.assembly;

import org.jspecify.annotations.NullMarked;
