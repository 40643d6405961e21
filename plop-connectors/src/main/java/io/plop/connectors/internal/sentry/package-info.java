/** Gives events to the Sentry SDK that the application has set up. */
@NullMarked
package io.plop.connectors.internal.sentry;

import org.jspecify.annotations.NullMarked;
