/** A small web shop that logs with Plop. Its logging is set up in {@code application.yml}. */
@NullMarked
package io.plop.sample;

import org.jspecify.annotations.NullMarked;
