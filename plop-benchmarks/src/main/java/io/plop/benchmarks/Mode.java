package io.plop.benchmarks;

/** Where a line is when its call returns. */
enum Mode {
    /** With the operating system. */
    DIRECT,
    /** In a buffer that a later caller writes. */
    BUFFERED,
    /** In a queue that another thread writes. */
    QUEUED,
    /** In a mapped queue that another thread writes. */
    JOURNALED
}
