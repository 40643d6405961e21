/** What {@code java -jar plop-core.jar} does. It runs without SLF4J. */
@NullMarked
package io.plop.internal.cli;

import org.jspecify.annotations.NullMarked;
