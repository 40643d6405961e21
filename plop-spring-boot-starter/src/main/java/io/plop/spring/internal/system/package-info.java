/** Plop as Boot's logging system: start-up, levels, bridges, and which application's configuration runs. */
@NullMarked
package io.plop.spring.internal.system;

import org.jspecify.annotations.NullMarked;
