/** The ring of records behind a queue, in memory or in a journal file. Nothing here starts a thread or waits. */
@NullMarked
package io.plop.internal.delivery.journal;

import org.jspecify.annotations.NullMarked;
