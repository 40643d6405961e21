/**
 * Reads Logback's XML into settings. {@link io.plop.internal.source.logback.Preprocessor} applies variables, includes and
 * conditions, {@link io.plop.internal.source.logback.Translator} turns the elements that are left into keys, and {@link
 * io.plop.internal.source.logback.LogbackConfiguration} runs them below {@code plop.*}.
 */
@NullMarked
package io.plop.internal.source.logback;

import org.jspecify.annotations.NullMarked;
