/** Gives each run of a scheduled method or a message listener an id, a scope and a closing event. */
@NullMarked
package io.plop.spring.internal.jobs;

import org.jspecify.annotations.NullMarked;
