package io.plop.internal.plugin.socket;

/** How records travel. */
enum Protocol {
    TCP,
    TLS,
    UDP
}
