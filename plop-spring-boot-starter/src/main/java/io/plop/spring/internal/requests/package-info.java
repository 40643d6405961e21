/** Gives each web request an id, a scope and a closing event. */
@NullMarked
package io.plop.spring.internal.requests;

import org.jspecify.annotations.NullMarked;
