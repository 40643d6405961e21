package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ConfigurationEvent;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.backend.Lifecycle;
import io.plop.internal.spi.engine.AppenderInfo;
import io.plop.internal.spi.engine.BackendBridge;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.logback.LogbackRuntime.Message;
import io.plop.internal.spi.logback.RunningLogbackFile;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.status.ExitHook;
import io.plop.spring.internal.otel.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.spi.MDCAdapter;
import org.springframework.core.env.Environment;

/**
 * Joins Plop to the context that SLF4J is bound to. Each call to Logback's loggers goes through Plop, which gives the
 * masked event to the appenders that are attached to them and to its own. All state here changes under the engine's lock.
 */
final class LogbackBridge implements BackendBridge, LoggerContextListener {
    private static final AtomicReference<@Nullable LogbackBridge> INSTALLED = new AtomicReference<>();

    private final LoggerContext context;
    private final SharedLevels levels;
    private final Forwarders forwarders;
    private final PlopTurboFilter turboFilter;
    private final LogbackComponents components;

    private final ExitHook stopAtExit =
            new ExitHook("plop-shutdown", () -> Backend.configurations().change(this::stopPart));

    private @Nullable Configuration joined;
    private State state = State.JOINED;
    private volatile boolean closed;

    /** Spring Boot's applications log after they have closed, so their part runs until the exit or the next start. */
    private boolean partIsBoots;

    private enum State {
        JOINED,
        /** Code has reset the context, and may be about to configure it. */
        RESET,
        /** Code has configured the context from a file, and its appenders have taken the place of Plop's. */
        REPLACED
    }

    private LogbackBridge(LoggerContext context) {
        this.context = context;
        this.levels = new SharedLevels(context);
        this.forwarders = new Forwarders(context, this::restoreFilter);
        this.turboFilter = new PlopTurboFilter(context, forwarders::isHeardByLogback);
        this.components = new LogbackComponents(context, forwarders, Backend.status());
    }

    private void restoreFilter() {
        turboFilter.standFirst();
    }

    static LogbackBridge installed() {
        return Objects.requireNonNull(INSTALLED.get());
    }

    /**
     * Returns whether Plop has configured the context.
     *
     * @param fileIsNamed whether a file has been named for Logback, which code that starts it again wants it to read
     */
    static boolean autoConfigure(LoggerContext context, boolean fileIsNamed) {
        if (!install(context)) {
            LogbackBridge bridge = installed();
            if (fileIsNamed || !bridge.context.equals(context)) {
                return false;
            }
            Backend.configurations().change(bridge::rejoin);
            return true;
        }
        Lifecycle.configureIfFirstUse();
        return true;
    }

    /** For a context that is configured already. Spring Boot resets it too. */
    static void takeOver(Object context) {
        LoggerContext logback = (LoggerContext) context;
        logback.reset();
        install(logback);
    }

    private static boolean install(LoggerContext context) {
        LogbackBridge bridge = new LogbackBridge(context);
        if (!INSTALLED.compareAndSet(null, bridge)) {
            return false;
        }
        MDCAdapter mdc = context.getMDCAdapter();
        Backend.bridgedCalls()
                .readMdcFrom(
                        mdc, mdc instanceof LogbackMDCAdapter own ? own::getPropertyMap : mdc::getCopyOfContextMap);
        context.getStatusManager().add(bridge.components.statusListener());
        context.addConfigurationEventListener(bridge::onConfiguration);
        Backend.configurations().setBridge(bridge);
        LogbackSupport.setBridged();
        Instrumentation.joinAgent();
        return true;
    }

    Stream<String> loggerNames() {
        return context.getLoggerList().stream()
                .map(Logger::getName)
                .filter(name -> !name.equals(LogbackRuntime.STAGING_LOGGER));
    }

    boolean hasAppender(String logger, String className) {
        return Attachments.any(
                context.getLogger(logger),
                appender -> Stream.<Class<?>>iterate(appender.getClass(), Objects::nonNull, Class::getSuperclass)
                        .anyMatch(type -> type.getName().equals(className)));
    }

    /** Code that swaps the console detaches it by name, which does nothing to an appender of Plop's. */
    void warnOfTwoConsoles() {
        Logger root = context.getLogger(LoggerNames.ROOT);
        boolean both = Attachments.any(root, Forwarder.class::isInstance)
                && Attachments.any(root, appender -> appender instanceof ConsoleAppender && !components.has(appender));
        for (AppenderInfo own : Backend.running().appendersOf(LoggerNames.ROOT)) {
            if (both && own.printsToConsole(io.plop.Level.ERROR)) {
                Backend.status()
                        .report("code has given Logback's root a ConsoleAppender, and Plop's appender '" + own.name()
                                + "' prints each event too. To silence Plop's, set plop.appenders." + own.name()
                                + ".threshold: off");
            }
        }
    }

    /** An application that starts after the last one has closed inherits nothing that this one's code attached. */
    void reopen() {
        if (closed) {
            Backend.configurations().change(() -> {
                closed = false;
                stopPart();
                // As Spring Boot does: only stopping removes the listeners that put their filters back at a reset.
                context.stop();
                listen();
                context.reset();
                context.start();
                rejoin();
            });
        }
    }

    void stop() {
        Backend.configurations().change(() -> {
            stopPart();
            context.stop();
        });
    }

    /** See {@link LogbackRuntime#run}. Spring Boot's encoders look for the environment in Logback's context. */
    List<Message> apply(
            LogbackRuntime.Part part, @Nullable Environment environment, @Nullable Consumer<List<Message>> rest) {
        List<Message> problems = new ArrayList<>();
        Backend.configurations().change(() -> {
            rejoin();
            if (environment != null) {
                context.putObject(Environment.class.getName(), environment);
            }
            components.replace(part, rest);
            partIsBoots = environment != null && !part.units().isEmpty();
            problems.addAll(components.problems());
        });
        return problems;
    }

    void share(RunningLogbackFile.Context file) {
        Backend.configurations().change(() -> SharedContext.add(file, context));
    }

    private void rejoin() {
        if (state == State.REPLACED) {
            context.reset();
        }
        state = State.JOINED;
        SharedContext.addBootsWords(context);
        forwarders.attach(Backend.running());
    }

    @Override
    public void follow(Configuration configuration, boolean holding, boolean capturing) {
        listen();
        // A change of levels must not bring back a forwarder that code has detached.
        if (joined == null
                || !joined.sharesAppendersWith(Backend.configurations().configured())) {
            joined = Backend.configurations().configured();
            rejoin();
        }
        levels.follow(configuration);
        turboFilter.follow(configuration, holding, capturing);
    }

    /** Stopping the context takes away even the listeners that resist a reset. */
    private void listen() {
        if (!context.getCopyOfListenerList().contains(this)) {
            context.addListener(this);
        }
    }

    @Override
    public boolean denies(DetailedEvent event) {
        return turboFilter.othersDeny(event);
    }

    @Override
    public boolean offer(DetailedEvent event) {
        return forwarders.offer(event);
    }

    @Override
    public void close() {
        closed = true;
        // Boot's own hook may be off.
        if (!partIsBoots || !stopAtExit.setWanted(true)) {
            stopPart();
        }
        context.removeObject(Environment.class.getName());
    }

    private void stopPart() {
        stopAtExit.setWanted(false);
        partIsBoots = false;
        components.stopAll();
    }

    @Override
    public boolean isResetResistant() {
        return true;
    }

    @Override
    public void onLevelChange(Logger logger, @Nullable Level level) {
        levels.onLevelChange(logger);
    }

    /** Takes back what was done through Logback's classes. Plop's own configuration goes on. */
    @Override
    public void onReset(LoggerContext reset) {
        Backend.configurations().change(() -> {
            state = State.RESET;
            components.forget();
            forwarders.attach(Backend.running());
            levels.onReset();
        });
    }

    /** Code that resets Logback and then has it read a file wants that file alone, and no line twice. */
    private void onConfiguration(ConfigurationEvent event) {
        if (event.getEventType() == ConfigurationEvent.EventType.CONFIGURATION_STARTED) {
            Backend.configurations().change(() -> {
                if (state == State.RESET) {
                    state = State.REPLACED;
                    forwarders.withdraw();
                    levels.clear();
                    Backend.status()
                            .report(
                                    "code has reset Logback and configured it from a file, whose appenders now get"
                                            + " the events in place of Plop's. To keep Plop's, name the file in logging.config");
                }
            });
        }
    }

    @Override
    public void onStart(LoggerContext started) {}

    @Override
    public void onStop(LoggerContext stopped) {
        Backend.flush();
    }
}
