package io.plop.internal.layout;

/** Facts about this process that layouts print. */
public final class ProcessInfo {
    public static final long PID = ProcessHandle.current().pid();

    private ProcessInfo() {}
}
