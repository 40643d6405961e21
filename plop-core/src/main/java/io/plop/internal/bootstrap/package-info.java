/** The JVM's one engine, how it finds its first configuration, and SLF4J's way in. */
@NullMarked
package io.plop.internal.bootstrap;

import org.jspecify.annotations.NullMarked;
