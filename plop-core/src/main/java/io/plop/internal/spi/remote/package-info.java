/** What an appender that sends to another system is written against. It starts at {@link io.plop.internal.spi.remote.RemoteAppender}. */
@NullMarked
package io.plop.internal.spi.remote;

import org.jspecify.annotations.NullMarked;
