package io.plop.internal.layout;

/** What a pattern can print of the web request in progress. */
public enum RequestPart {
    PARAMETERS,
    COOKIES,
    SESSION,
    /** One entry, under the key {@code id}. */
    SESSION_ID,
    /** CGI variables such as {@code REMOTE_ADDR}. */
    SERVER
}
