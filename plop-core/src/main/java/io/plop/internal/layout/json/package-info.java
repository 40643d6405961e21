/** The JSON layouts. Each is a list of members; names are encoded once, and values go straight to bytes. */
@NullMarked
package io.plop.internal.layout.json;

import org.jspecify.annotations.NullMarked;
