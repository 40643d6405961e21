package io.plop.benchmarks.remote;

import java.io.Flushable;
import java.io.IOException;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;

/** The peer that runs in Log4j 2. */
final class Log4jSenders {
    private Log4jSenders() {}

    /**
     * Without {@code syncSend}, a call waits only for room in the producer's buffer. The batch size is Kafka's own default:
     * Log4j sets it to 0, which sends each event alone.
     */
    static Flushable kafka() throws IOException {
        // Its default configuration prints only errors, which keeps the broker's start quiet.
        Server broker = Broker.start(Broker.freePort());
        var config = ConfigurationBuilderFactory.newConfigurationBuilder();
        config.add(config.newAppender("remote", "Kafka")
                .addAttribute("topic", Broker.TOPIC)
                .addAttribute("syncSend", false)
                .addComponent(config.newProperty("bootstrap.servers", broker.address()))
                .addComponent(config.newProperty("batch.size", "16384"))
                .add(config.newLayout("PatternLayout").addAttribute("pattern", RemoteCases.PATTERN + "%ex")));
        config.add(config.newRootLogger("OFF").add(config.newAppenderRef("remote")));
        config.add(config.newLogger(RemoteCases.PACKAGE, "INFO"));
        Configurator.reconfigure(config.build());
        return broker.arrival();
    }
}
