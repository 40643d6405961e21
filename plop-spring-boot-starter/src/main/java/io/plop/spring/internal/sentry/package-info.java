/** Feeds Sentry's Spring Boot starter, which knows only Logback and Log4j 2. */
@NullMarked
package io.plop.spring.internal.sentry;

import org.jspecify.annotations.NullMarked;
