package io.plop.spring.parity;

import java.io.IOException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;

/** An application that knows only SLF4J and Spring, and so runs under Logback and under Plop. */
@Configuration(proxyBeanMethods = false)
class SmallApp {

    public static void main(String[] args) {
        SpringApplication application = new SpringApplication(SmallApp.class);
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setBannerMode(Banner.Mode.OFF);
        application.setLogStartupInfo(false);
        try (ConfigurableApplicationContext context = application.run(args)) {
            logEvents(LoggerFactory.getLogger("com.example.shop.orders.internal.OrderService"));
            context.getBean(LoggingSystem.class).setLogLevel("late", LogLevel.DEBUG);
            LoggerFactory.getLogger("late").debug("after a change of level");
            java.util.logging.Logger.getLogger("late.jul").fine("from JUL");
        }
    }

    private static void logEvents(Logger log) {
        log.trace("trace");
        log.debug("debug");
        log.info("Hello {}", "wörld");
        MDC.put("traceId", "abc123");
        log.atWarn()
                .addMarker(MarkerFactory.getMarker("SECURITY"))
                .addMarker(MarkerFactory.getMarker("AUDIT"))
                .addKeyValue("order.id", 1001)
                .addKeyValue("order.total", 19.5)
                .addKeyValue("tags2", List.of("a", 1))
                .addKeyValue("note", (Object) null)
                .log("Order {} placed", 1001);
        MDC.clear();
        Exception failure = new IllegalStateException("could not save", new IOException("disk \"full\""));
        failure.addSuppressed(new IllegalArgumentException());
        log.error("Order failed", failure);
    }
}
