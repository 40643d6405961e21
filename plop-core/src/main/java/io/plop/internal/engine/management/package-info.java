/** What an operator can see and change while Plop runs, in terms that need no framework. */
@NullMarked
package io.plop.internal.engine.management;

import org.jspecify.annotations.NullMarked;
