/** Translates Spring's Environment into Plop's configuration model. */
@NullMarked
package io.plop.spring.internal.settings;

import org.jspecify.annotations.NullMarked;
