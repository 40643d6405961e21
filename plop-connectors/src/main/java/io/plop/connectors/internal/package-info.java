/** The appenders that need another library. They are reached by their type names; nothing here is API. */
@NullMarked
package io.plop.connectors.internal;

import org.jspecify.annotations.NullMarked;
