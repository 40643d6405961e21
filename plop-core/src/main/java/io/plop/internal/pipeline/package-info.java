/** The immutable pipeline that a configuration is built into, and the route that it gives each logger. */
@NullMarked
package io.plop.internal.pipeline;

import org.jspecify.annotations.NullMarked;
