package io.plop.internal.render;

/** A copy or a stand-in, whose text has no secrets. */
public sealed interface Masked permits Copied, MaskedObject {}
