/** Serves the page of the {@code logs} endpoint. Its files are this package's resources. */
@NullMarked
package io.plop.spring.internal.page;

import org.jspecify.annotations.NullMarked;
