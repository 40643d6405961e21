/** What is worked out once for each logged class: how it prints, and where it can hold a secret. */
@NullMarked
package io.plop.internal.render.plan;

import org.jspecify.annotations.NullMarked;
