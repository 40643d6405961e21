/** Requests and jobs, for the framework that runs them. */
@NullMarked
package io.plop.internal.spi.work;

import org.jspecify.annotations.NullMarked;
