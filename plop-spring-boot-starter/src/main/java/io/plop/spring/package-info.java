/** Plop for Spring Boot: the {@code plop.*} properties and the auto-configuration. Subpackages are not API. */
@NullMarked
package io.plop.spring;

import org.jspecify.annotations.NullMarked;
