package io.plop;

/** One link in the filter chain of an appender or a logger. An event that no filter denies passes. */
@FunctionalInterface
public interface Filter {

    /** Judges the event, which is valid only until this returns. */
    Decision decide(Event event);

    /** A filter's answer. */
    enum Decision {
        /** Passes the event without asking the rest of this chain. It cannot overrule a level or threshold. */
        ACCEPT,
        /** Drops the event. On a logger it also keeps the event from that logger's ancestors. */
        DENY,
        /** Asks the next filter. */
        NEUTRAL
    }
}
