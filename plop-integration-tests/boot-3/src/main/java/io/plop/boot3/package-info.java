/** An application on Spring Boot 3, for the starter's tests. */
@NullMarked
package io.plop.boot3;

import org.jspecify.annotations.NullMarked;
