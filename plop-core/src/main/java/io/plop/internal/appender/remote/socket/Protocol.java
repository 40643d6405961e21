package io.plop.internal.appender.remote.socket;

/** How records travel. */
enum Protocol {
    TCP,
    TLS,
    UDP
}
