package io.plop.benchmarks;

import io.plop.Level;
import io.plop.Logger;
import io.plop.sample.ShopApplication;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.SubstituteLogger;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** The sample shop's JVM. It answers a turn with the milliseconds that it took to start, and its port. */
public final class Shop {
    private Shop() {}

    /** Takes the library, the name of the configuration file, and any further properties. */
    public static void main(String[] args) throws IOException {
        SpringApplication application = new SpringApplication(ShopApplication.class);
        if (Library.valueOf(args[0]) == Library.LOGBACK) {
            application.setDefaultProperties(Map.of("logging.config", "classpath:shop-logback.xml"));
            application.addInitializers((GenericApplicationContext context) ->
                    context.registerBean(Logger.class, () -> new OnLogback("io.plop.sample.Checkout")));
        }
        ConfigurableApplicationContext shop = application.run(Stream.concat(
                        Stream.of("--server.port=0", "--spring.config.name=" + args[1]),
                        Stream.of(args).skip(2))
                .toArray(String[]::new));
        long started = ManagementFactory.getRuntimeMXBean().getUptime();
        while (System.in.read() >= 0) {
            System.err.println(
                    Lane.ANSWER + started + " " + shop.getEnvironment().getProperty("local.server.port"));
        }
        shop.close();
    }

    /** The shop asks for Plop's logger. This one hands SLF4J's calls straight to Logback, and all others as INFO. */
    private static final class OnLogback extends SubstituteLogger implements Logger {
        OnLogback(String name) {
            super(name, null, true);
            setDelegate(LoggerFactory.getLogger(name));
        }

        @Override
        public boolean isEnabled(Level level) {
            return level.isAtLeast(Level.INFO);
        }

        @Override
        public Level getEffectiveLevel() {
            return Level.INFO;
        }

        @Override
        public void log(Level level, @Nullable Object message, @Nullable Throwable throwable) {
            info(String.valueOf(message), throwable);
        }

        @Override
        public void log(Level level, @Nullable String template, @Nullable Object argument) {
            info(template, argument);
        }

        @Override
        public void log(Level level, @Nullable String template, @Nullable Object first, @Nullable Object second) {
            info(template, first, second);
        }

        @Override
        public void log(Level level, @Nullable String template, @Nullable Object... arguments) {
            info(template, arguments);
        }
    }
}
