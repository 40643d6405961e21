/** Bytes and words: the reused UTF-8 buffer, the escapers, and spelling help. */
@NullMarked
package io.plop.internal.support.text;

import org.jspecify.annotations.NullMarked;
