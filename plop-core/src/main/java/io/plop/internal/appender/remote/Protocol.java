package io.plop.internal.appender.remote;

/** How records travel. */
enum Protocol {
    TCP,
    TLS,
    UDP
}
