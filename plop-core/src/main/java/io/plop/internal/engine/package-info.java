/** The loggers that callers hold, and the engine that swaps the pipeline beneath them. */
@NullMarked
package io.plop.internal.engine;

import org.jspecify.annotations.NullMarked;
