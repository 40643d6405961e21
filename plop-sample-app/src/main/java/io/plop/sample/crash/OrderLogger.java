package io.plop.sample.crash;

import java.io.IOException;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;

/** The application that gets killed. It logs numbered orders as fast as it can, as {@code crash.yml} configures it. */
public final class OrderLogger {
    private static final Logger log = LoggerFactory.getLogger(OrderLogger.class);

    private OrderLogger() {}

    /** Takes the delivery and the number of orders, and writes to the working folder. */
    public static void main(String[] args) throws IOException {
        SpringApplication.run(OrderLogger.class, "--spring.config.name=crash", "--plop.delivery=" + args[0]);
        int orders = Integer.parseInt(args[1]);
        CallCounter calls = new CallCounter(Path.of(""));
        for (int order = 1; order <= orders; order++) {
            log.info("Order {} placed", order);
            calls.set(order);
        }
        // Waits for the kill, but does not outlive the demonstration.
        System.in.read();
    }
}
