/**
 * Plop's auto-configuration for Spring Boot, and the records that describe the {@code plop.*} keys to an IDE. An
 * application calls none of this: the API is {@code io.plop}.
 */
@NullMarked
package io.plop.spring;

import org.jspecify.annotations.NullMarked;
