/**
 * Reads Logback's XML into settings. {@code Preprocessor} applies variables, includes and conditions, {@code TopLevelElements}
 * turns the elements that are left into keys, and {@code LogbackConfiguration} runs them below {@code plop.*}. What Plop
 * cannot translate becomes a {@code LogbackPart}, or stops the start.
 */
@NullMarked
package io.plop.internal.plugin.logback;

import org.jspecify.annotations.NullMarked;
