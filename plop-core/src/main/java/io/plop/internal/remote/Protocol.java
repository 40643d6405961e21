package io.plop.internal.remote;

/** How records travel. */
enum Protocol {
    TCP,
    TLS,
    UDP
}
