/** Appenders, layouts, filters, renderers and enrichers that are Spring beans, and so arrive after logging starts. */
@NullMarked
package io.plop.spring.internal.beans;

import org.jspecify.annotations.NullMarked;
