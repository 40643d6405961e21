package io.plop.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import javax.management.JMException;
import javax.management.ObjectName;

/** What a JVM does beside the thread that keeps the time. */
final class Background {
    private static final long WATCH_NANOS = 2_000_000;
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    private Background() {}

    static long allocatedBytes() {
        return LongStream.of(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds()))
                        .sum()
                - THREADS.getCurrentThreadAllocatedBytes();
    }

    static long compiledMillis() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
    }

    /** Waits for the other threads, such as one that compresses an archive. */
    static void awaitThreads() {
        long before;
        do {
            before = cpuNanos();
            LockSupport.parkNanos(WATCH_NANOS);
        } while (cpuNanos() - before > WATCH_NANOS / 4);
    }

    /** Waits until the JIT has no method in work or in its queue. */
    static void awaitCompiler() throws JMException {
        ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
        while (ManagementFactory.getPlatformMBeanServer()
                .invoke(commands, "compilerQueue", null, null)
                .toString()
                .contains("::")) {
            LockSupport.parkNanos(5 * WATCH_NANOS);
        }
    }

    private static long cpuNanos() {
        return LongStream.of(THREADS.getThreadCpuTime(THREADS.getAllThreadIds()))
                        .sum()
                - THREADS.getCurrentThreadCpuTime();
    }
}
