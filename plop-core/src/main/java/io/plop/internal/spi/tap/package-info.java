/** What has been logged, for code that shows it: the masked events as they pass, and the files that hold them. */
@NullMarked
package io.plop.internal.spi.tap;

import org.jspecify.annotations.NullMarked;
