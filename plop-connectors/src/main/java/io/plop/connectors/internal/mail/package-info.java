/** The {@code mail} and {@code mail-event} appenders. */
@NullMarked
package io.plop.connectors.internal.mail;

import org.jspecify.annotations.NullMarked;
