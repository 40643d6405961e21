/** What is secret: by its name, by its look, or by its annotation. */
@NullMarked
package io.plop.internal.render.mask;

import org.jspecify.annotations.NullMarked;
