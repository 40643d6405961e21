/** The JVM's one engine, how it finds its first configuration, and the ways in: SLF4J's and the command line. */
@NullMarked
package io.plop.internal.bootstrap;

import org.jspecify.annotations.NullMarked;
