/** What a configuration format implements, and the reading and watching of files that it may use. */
@NullMarked
package io.plop.internal.spi.config;

import org.jspecify.annotations.NullMarked;
