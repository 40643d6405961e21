/** The appenders that post batches with the JDK's HTTP client: to any address, to Loki and to Elasticsearch. */
@NullMarked
package io.plop.internal.plugin.http;

import org.jspecify.annotations.NullMarked;
