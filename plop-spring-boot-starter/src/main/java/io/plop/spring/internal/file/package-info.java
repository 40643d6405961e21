/** The file that {@code plop.config} names: its YAML form, and {@code plop.scan}. */
@NullMarked
package io.plop.spring.internal.file;

import org.jspecify.annotations.NullMarked;
