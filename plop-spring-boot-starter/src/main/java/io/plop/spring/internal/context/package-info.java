/** Has a thread's context follow its work to other threads. */
@NullMarked
package io.plop.spring.internal.context;

import org.jspecify.annotations.NullMarked;
