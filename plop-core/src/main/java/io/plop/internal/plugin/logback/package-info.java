/**
 * Reads Logback's XML into settings. {@link io.plop.internal.plugin.logback.Preprocessor} applies variables, includes and
 * conditions, {@link io.plop.internal.plugin.logback.Translator} turns the elements that are left into keys, and {@link
 * io.plop.internal.plugin.logback.LogbackConfiguration} runs them below {@code plop.*}.
 */
@NullMarked
package io.plop.internal.plugin.logback;

import org.jspecify.annotations.NullMarked;
