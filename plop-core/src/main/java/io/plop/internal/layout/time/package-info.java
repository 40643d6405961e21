/** Date formats that do their work once a second. */
@NullMarked
package io.plop.internal.layout.time;

import org.jspecify.annotations.NullMarked;
