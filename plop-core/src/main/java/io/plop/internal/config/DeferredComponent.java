package io.plop.internal.config;

/** A component that is not ready when it is configured. An appender made of one holds its events until released. */
public interface DeferredComponent {

    boolean isReady();
}
