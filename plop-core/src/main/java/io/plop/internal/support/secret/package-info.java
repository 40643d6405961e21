/** The scanner, which finds secrets in text, and the names by which a secret is known. */
@NullMarked
package io.plop.internal.support.secret;

import org.jspecify.annotations.NullMarked;
