/** What is worked out once for each logged class: how it prints, and what its text can show. */
@NullMarked
package io.plop.internal.render.plan;

import org.jspecify.annotations.NullMarked;
