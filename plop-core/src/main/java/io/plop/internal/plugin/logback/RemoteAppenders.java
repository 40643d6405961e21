package io.plop.internal.plugin.logback;

import io.plop.internal.spi.host.ProcessInfo;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates the appenders that send events to a server. */
record RemoteAppenders(Encoders encoders) {
    private static final int USUAL_BUFFER = 256;
    private static final int USUAL_BUFFER_TIMEOUT_MILLIS = 30 * 60_000;
    private static final int USUAL_PORT = 4560;
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d+)");

    void smtp(Element appender, Keys keys) {
        if (appender.flag("sessionViaJNDI", false)) {
            appender.refuse("Plop looks nothing up in JNDI, and needs an <smtpHost>");
            return;
        }
        List<Element> recipients =
                appender.children("to").stream().filter(RemoteAppenders::isSet).toList();
        if (recipients.isEmpty()) {
            appender.passOver("sends no mail, as under Logback; give it a <to>");
            return;
        }
        appender.ignore("asynchronousSending", "includeCallerData", "charsetEncoding", "jndiLocation");
        String startTls = appender.flag("STARTTLS", false) ? "starttls-if-offered" : "none";
        keys.set("type", "mail-event", appender)
                .set("host", "localhost", appender)
                .set("port", appender.number("smtpPort").orElse(25), appender)
                .set("dialect", "logback", appender)
                .set("max-mails", 0, appender)
                .copy(appender, "smtpHost", "host")
                .copy(appender, "username", "username")
                .copy(appender, "from", "from")
                .copy(appender, "localhost", "properties[mail.smtp.localhost]")
                .set("security", appender.flag("SSL", false) ? "tls" : startTls, appender);
        appender.ignore("password");
        if (keys.get("username").isPresent()) {
            keys.copy(appender, "password", "password");
        }
        if (keys.get("from").isEmpty()) {
            keys.set("from", System.getProperty("user.name") + "@" + ProcessInfo.host(), appender);
        }
        recipients.forEach(to ->
                keys.next("to").set("", to.text().contains("%") ? encoders.pattern(to.text(), to) : to.text(), to));
        Element subject = appender.child("subject").orElse(appender);
        keys.set("subject", encoders.pattern(appender.text("subject").orElse("%logger{20} - %m"), subject), subject);
        buffers(appender, keys);
        appender.child("evaluator").ifPresent(evaluator -> trigger(evaluator, keys));
        // A mail states its charset, so its text reads the same in UTF-8.
        encoders.translate(appender, keys);
        keys.at("charset").clear();
    }

    /** An unset variable is named at start-up, and Logback then has nowhere to send either. */
    private static boolean isSet(Element address) {
        return !address.text().isEmpty() && !address.text().contains("_IS_UNDEFINED");
    }

    private static void buffers(Element appender, Keys keys) {
        Optional<Element> tracker = appender.child("cyclicBufferTracker");
        appender.refuseClassOf("cyclicBufferTracker", "", "CyclicBufferTracker");
        keys.set("context", Math.max(0, option(tracker, "bufferSize", USUAL_BUFFER) - 1), appender);
        int maxBuffers = option(tracker, "maxComponents", Integer.MAX_VALUE);
        int timeoutMillis = option(tracker, "timeout", USUAL_BUFFER_TIMEOUT_MILLIS);
        appender.child("discriminator").ifPresent(discriminator -> {
            switch (discriminator.type()) {
                case "", "MDCBasedDiscriminator" -> {
                    // Events without the key have a buffer of their own, whatever its name.
                    discriminator.ignore("defaultValue");
                    keys.copy(discriminator, "key", "discriminator")
                            .set("max-buffers", maxBuffers, discriminator)
                            .set("buffer-timeout", timeoutMillis + "ms", discriminator);
                }
                case "DefaultDiscriminator", "ContextBasedDiscriminator" -> discriminator.ignore();
                default -> discriminator.refuseClass();
            }
        });
    }

    private static int option(Optional<Element> owner, String name, int usual) {
        return owner.map(each -> each.number(name).orElse(usual)).orElse(usual);
    }

    private static void trigger(Element evaluator, Keys keys) {
        if (evaluator.type().equals("OnMarkerEvaluator")) {
            FilterElements.markers(evaluator, keys.set("trigger", "all", evaluator), "trigger-markers");
        } else if (!evaluator.type().equals("OnErrorEvaluator")) {
            FilterElements.refuse(evaluator);
        }
    }

    void syslog(Element appender, Keys keys) {
        keys.set("type", "syslog", appender)
                .set("format", "rfc3164", appender)
                .set("ident", "", appender)
                .set("include-pid", false, appender)
                .set(
                        "max-event-size",
                        Math.max(1024, appender.number("maxMessageSize").orElse(65_000)),
                        appender)
                .copy(appender, "syslogHost", "host")
                .set("port", appender.number("port").orElse(514), appender)
                .copy(appender, "facility", "facility");
        // Logback has no use for it either.
        appender.ignore("layout");
        requireUtf8(appender);
        Element traces = appender.child("stackTracePattern").orElse(appender);
        if (!appender.flag("throwableExcluded", false)) {
            keys.set(
                    "stack-trace-pattern",
                    encoders.pattern(appender.text("stackTracePattern").orElse("\t"), traces),
                    traces);
        }
        encoders.pattern(
                appender.text("suffixPattern").orElse("[%thread] %logger %msg") + "%nopex",
                appender.child("suffixPattern").orElse(appender),
                keys.at("layout"));
    }

    void logstashTcp(Element appender, Keys keys) {
        keys.set("type", "socket", appender)
                .copy(appender, "remoteHost", "host")
                .set("port", appender.number("port").orElse(USUAL_PORT), appender);
        for (Element destinations : appender.children("destination").stream()
                .filter(RemoteAppenders::isSet)
                .toList()) {
            for (String destination : destinations.text().split("\\s*,\\s*", -1)) {
                Matcher address = HOST_AND_PORT.matcher(destination);
                if (keys.get("host").isPresent()) {
                    keys.next("failover")
                            .set("", address.matches() ? destination : destination + ":" + USUAL_PORT, destinations);
                } else if (address.matches()) {
                    keys.set("host", address.group(1), destinations).set("port", address.group(2), destinations);
                } else {
                    keys.set("host", destination, destinations);
                }
            }
        }
        if (keys.get("host").isEmpty()) {
            appender.passOver("does not start, as under Logback; give it a <destination>");
            keys.clear();
            return;
        }
        appender.refuseClassOf("socketFactory");
        appender.child("connectionStrategy")
                .filter(strategy -> strategy.type().contains("."))
                .ifPresent(Element::refuseClass);
        // Plop has its own queue, and connects again when it must.
        appender.ignore(
                "keepAliveDuration",
                "keepAliveMessage",
                "keepAliveCharset",
                "reconnectionDelay",
                "initialSendDelay",
                "secondaryConnectionTTL",
                "connectionStrategy",
                "writeBufferSize",
                "writeTimeout",
                "queueSize",
                "includeCallerData");
        ignoreRingBuffer(appender);
        Durations.copy(appender, "connectionTimeout", keys, "timeout");
        appender.child("ssl")
                .ifPresent(ssl -> SslElements.translate(
                        ssl, keys.set("protocol", "tls", ssl).at("ssl")));
        encode(appender, keys);
    }

    private void encode(Element appender, Keys keys) {
        encoders.translate(appender, keys);
        keys.at("charset").clear();
        appender.child("encoder").ifPresent(RemoteAppenders::requireUtf8);
    }

    private static void requireUtf8(Element owner) {
        owner.refuseUnless("charset", "(?i)|utf-?8", "Plop sends only UTF-8 to a socket");
    }

    /** Plop's queue takes the place of the ring buffer, and tells no listener of its events. */
    static void ignoreRingBuffer(Element appender) {
        appender.children("listener").forEach(Element::refuseClass);
        appender.ignore(
                "ringBufferSize",
                "waitStrategy",
                "waitStrategyType",
                "producerType",
                "threadNameFormat",
                "threadFactory",
                "daemon",
                "droppedWarnFrequency",
                "appendTimeout",
                "appendRetryFrequency",
                "shutdownGracePeriod",
                "addDefaultStatusListener");
    }

    void logstashUdp(Element appender, Keys keys) {
        keys.set("type", "socket", appender)
                .set("protocol", "udp", appender)
                .set("host", "localhost", appender)
                .set("port", appender.number("port").orElse(514), appender)
                .copy(appender, "syslogHost", "host")
                .copy(appender, "host", "host");
        appender.children("listener").forEach(Element::refuseClass);
        encode(appender, keys);
    }
}
