package io.plop.internal.plugin.logback;

import io.plop.internal.layout.ProcessInfo;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates the appenders that send events to a server. */
record RemoteAppenders(Encoders encoders) {
    private static final int USUAL_BUFFER = 256;
    private static final int USUAL_PORT = 4560;
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d+)");

    void smtp(Element appender, Keys keys) {
        if (appender.flag("sessionViaJNDI", false)) {
            appender.report("is left out, as Plop looks nothing up in JNDI; give it an <smtpHost>");
            return;
        }
        appender.ignore("asynchronousSending", "includeCallerData", "charsetEncoding", "jndiLocation");
        keys.set("type", "mail-event", appender)
                .set("host", "localhost", appender)
                .set("port", 25, appender)
                .copy(appender, "smtpHost", "host")
                .copy(appender, "smtpPort", "port")
                .copy(appender, "username", "username")
                .copy(appender, "from", "from")
                .copy(appender, "localhost", "properties[mail.smtp.localhost]")
                .set(
                        "security",
                        appender.flag("SSL", false) ? "tls" : appender.flag("STARTTLS", false) ? "starttls" : "none",
                        appender);
        appender.ignore("STARTTLS", "password");
        if (keys.get("username").isPresent()) {
            keys.copy(appender, "password", "password");
        }
        if (keys.get("from").isEmpty()) {
            keys.set("from", System.getProperty("user.name") + "@" + ProcessInfo.host(), appender);
        }
        appender.children("to").stream()
                .filter(to -> !to.text().isEmpty())
                .forEach(to -> keys.next("to").set("", to.text(), to));
        Element subject = appender.child("subject").orElse(appender);
        keys.set("subject", encoders.pattern(appender.text("subject").orElse("%logger{20} - %m"), subject), subject);
        int buffer = appender.child("cyclicBufferTracker")
                .map(tracker -> {
                    tracker.ignore("maxComponents", "timeout");
                    return tracker.number("bufferSize").orElse(USUAL_BUFFER);
                })
                .orElse(USUAL_BUFFER);
        keys.set("context", Math.min(1000, buffer - 1), appender);
        appender.child("evaluator").ifPresent(evaluator -> trigger(evaluator, keys));
        appender.child("discriminator")
                .ifPresent(
                        discriminator -> discriminator.reportClass("a mail holds the latest events of all its values"));
        encode(appender, keys);
    }

    private static void trigger(Element evaluator, Keys keys) {
        if (evaluator.type().equals("OnMarkerEvaluator")) {
            keys.set("trigger", "all", evaluator);
            evaluator
                    .children("marker")
                    .forEach(marker -> keys.next("trigger-markers").set("", marker.text(), marker));
        } else if (!evaluator.type().equals("OnErrorEvaluator")) {
            evaluator.reportClass("every error sends a mail");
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
                .copy(appender, "port", "port")
                .copy(appender, "facility", "facility");
        // A stack trace stays in its event's message, where Logback sends one message for each frame.
        appender.ignore("stackTracePattern", "layout");
        appender.child("charset")
                .filter(charset -> !charset.text().matches("(?i)utf-?8"))
                .ifPresent(charset -> charset.report("is left out, as Plop sends syslog in UTF-8"));
        encoders.pattern(
                appender.text("suffixPattern").orElse("[%thread] %logger %msg")
                        + (appender.flag("throwableExcluded", false) ? "%nopex" : "%n"),
                appender.child("suffixPattern").orElse(appender),
                keys.at("layout"));
    }

    void logstashTcp(Element appender, Keys keys) {
        keys.set("type", "socket", appender)
                .copy(appender, "remoteHost", "host")
                .set("port", USUAL_PORT, appender)
                .copy(appender, "port", "port");
        for (Element destinations : appender.children("destination")) {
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
        appender.child("ssl").ifPresent(ssl -> tls(ssl, keys));
        encode(appender, keys);
    }

    /** What is sent is always UTF-8. */
    private void encode(Element appender, Keys keys) {
        encoders.translate(appender, keys);
        keys.at("charset").clear();
    }

    static void ignoreRingBuffer(Element appender) {
        appender.ignore(
                "ringBufferSize",
                "waitStrategy",
                "waitStrategyType",
                "producerType",
                "threadNameFormat",
                "daemon",
                "droppedWarnFrequency",
                "appendTimeout",
                "appendRetryFrequency",
                "shutdownGracePeriod",
                "addDefaultStatusListener");
    }

    private static void tls(Element ssl, Keys keys) {
        keys.set("protocol", "tls", ssl);
        for (String kind : List.of("trust", "key")) {
            ssl.child(kind + "Store").ifPresent(store -> {
                store.ignore("type");
                store.child("location")
                        .ifPresent(location -> keys.set(
                                "ssl." + kind + "-store", location.text().replaceFirst("^file:(//)?", ""), location));
                keys.set("ssl." + kind + "-store-password", "changeit", store)
                        .copy(store, "password", "ssl." + kind + "-store-password");
            });
        }
        // Logback checks the host's name only if it is told to.
        keys.set(
                "ssl.verify-hostname",
                ssl.child("parameters")
                        .filter(parameters -> parameters.flag("hostnameVerification", false))
                        .isPresent(),
                ssl);
    }

    void logstashUdp(Element appender, Keys keys) {
        keys.set("type", "socket", appender)
                .set("protocol", "udp", appender)
                .set("host", "localhost", appender)
                .set("port", 514, appender)
                .copy(appender, "host", "host")
                .copy(appender, "port", "port");
        encode(appender, keys);
    }
}
