package io.plop.internal.config;

import io.plop.Filter;

/** A filter that holds events back. Only a chain knows where its notices go, so it cannot be another's option. */
public interface SuppressingFilter extends Filter {}
