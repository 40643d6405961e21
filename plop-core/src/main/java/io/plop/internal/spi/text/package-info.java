/** Bytes and words: the reused UTF-8 buffer, the escapers, JSON text, and spelling help. */
@NullMarked
package io.plop.internal.spi.text;

import org.jspecify.annotations.NullMarked;
