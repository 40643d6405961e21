/**
 * The usual bridges to SLF4J format a call before Plop sees it, when its objects can no longer be masked. These take their
 * places, and mask the arguments first.
 */
@NullMarked
package io.plop.spring.internal.bridge;

import org.jspecify.annotations.NullMarked;
