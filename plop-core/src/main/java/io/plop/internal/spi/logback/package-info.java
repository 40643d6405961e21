/** What the reader of Logback's XML and the Spring Boot starter offer each other. */
@NullMarked
package io.plop.internal.spi.logback;

import org.jspecify.annotations.NullMarked;
