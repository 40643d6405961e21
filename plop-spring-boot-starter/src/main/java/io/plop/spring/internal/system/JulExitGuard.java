package io.plop.spring.internal.system;

import io.plop.internal.spi.status.Background;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.Ordered;

/**
 * When the JVM exits, a hook of the JDK's removes every handler and level of {@code java.util.logging}, while Boot's hook
 * is still closing beans. This handler, on a logger of its own, learns of that by being closed, and has the bridge put back.
 */
final class JulExitGuard extends Handler {
    private static final long LONGEST_MILLIS = 2000;
    private static final JulExitGuard GUARD = new JulExitGuard();

    // JUL holds its loggers weakly.
    private final Logger home = Logger.getLogger(JulExitGuard.class.getName());

    /** Open unless the guard is armed. */
    private volatile CountDownLatch restored = new CountDownLatch(0);

    private volatile Runnable restore = () -> {};

    private JulExitGuard() {}

    /** Keeps a context from closing its beans between the JDK's hook and the bridge's return. */
    static final class BeforeClose implements ApplicationListener<ContextClosedEvent>, Ordered {
        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        public void onApplicationEvent(ContextClosedEvent event) {
            // Another manager, such as Tomcat's, may ignore the hook.
            if (isExiting() && LogManager.getLogManager().getClass() == LogManager.class) {
                try {
                    GUARD.restored.await(LONGEST_MILLIS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    static synchronized void arm(Runnable restore) {
        if (!isExiting() && !List.of(GUARD.home.getHandlers()).contains(GUARD)) {
            GUARD.restore = restore;
            GUARD.restored = new CountDownLatch(1);
            GUARD.home.addHandler(GUARD);
        }
    }

    static synchronized void disarm() {
        GUARD.home.removeHandler(GUARD);
        GUARD.restored.countDown();
    }

    private static boolean isExiting() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException exiting) {
            return true;
        }
    }

    @Override
    public void close() {
        Thread hook = Thread.currentThread();
        if (!isExiting()) {
            // The application has reset JUL itself, so the bridge is not put back.
            restored.countDown();
            return;
        }
        Background.pool().execute(() -> restoreAfter(hook));
    }

    private void restoreAfter(Thread hook) {
        try {
            hook.join(LONGEST_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        restore.run();
        restored.countDown();
    }

    @Override
    public void publish(LogRecord record) {}

    @Override
    public void flush() {}
}
