/** Structured logging by others' means: logstash-logback-encoder's arguments and markers, and Boot's formatters and customizers. */
@NullMarked
package io.plop.spring.internal.structured;

import org.jspecify.annotations.NullMarked;
