package io.plop.connectors.internal.mail;

import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.Secrets;
import io.plop.internal.spi.remote.Tls;
import io.plop.internal.spi.settings.ComponentOptions;
import jakarta.mail.Address;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SMTP server and how to talk to it. Without a {@code host} of its own, it is the one in {@code spring.mail}. */
final class MailServer {
    private static final String PREFIX = "mail.smtp.";
    private static final Map<String, String> OWN_OPTIONS = Map.of(
            "host",
            "host",
            "port",
            "port",
            "auth",
            "username",
            "ssl.enable",
            "security",
            "starttls.enable",
            "security",
            "starttls.required",
            "security");

    private final Properties properties = new Properties();
    private final Clock clock;

    private final String username;
    private final String password;
    private final @Nullable Tls tls;

    private enum Security {
        NONE,
        STARTTLS,
        /** Goes on in the clear with a server that lacks it, as Logback does. */
        STARTTLS_IF_OFFERED,
        TLS
    }

    MailServer(RemoteOptions setup, Duration timeout, Secrets secrets) {
        clock = setup.clock();
        ComponentOptions options = setup.options();
        Map<String, String> spring =
                options.isSet("host") ? Map.of() : setup.host().settings("spring.mail");
        Map<String, String> client = new LinkedHashMap<>();
        spring.forEach((key, value) -> {
            if (key.startsWith("properties.")) {
                client.put(key.substring("properties.".length()).replace("mail.smtps.", PREFIX), value);
            }
        });
        Map<String, String> own = options.map("properties");
        OWN_OPTIONS.forEach((property, option) -> {
            if (own.containsKey(PREFIX + property)) {
                options.reject("properties." + PREFIX + property, "follows from the option '" + option + "'; set that");
            }
        });
        client.putAll(own);
        secrets.addFrom(client);
        username = options.get("username", String.class, spring.getOrDefault("username", ""));
        password = secrets.add(options.get("password", String.class, spring.getOrDefault("password", "")));
        if (username.isEmpty() && options.isSet("password")) {
            options.reject("password", "needs a username");
        }
        Security security = options.get("security", Security.class, usualSecurity(spring, client));
        boolean startsTls = security == Security.STARTTLS || security == Security.STARTTLS_IF_OFFERED;
        String usualPort = spring.getOrDefault("port", client.getOrDefault(PREFIX + "port", ""))
                .strip();
        int port = setup.within(
                "port",
                usualPort.matches("\\d{1,5}")
                        ? Integer.parseInt(usualPort)
                        : security == Security.TLS ? 465 : startsTls && !spring.containsKey("host") ? 587 : 25,
                1,
                65_535);
        tls = security == Security.NONE ? null : new Tls(setup, spring.getOrDefault("ssl.bundle", ""));
        if (tls == null) {
            Tls.rejectOptions(options, "security: starttls or tls");
        }

        Stream.of("connectiontimeout", "timeout", "writetimeout").forEach(key -> set(key, timeout.toMillis()));
        // Else the client asks the name service who it is.
        set("localhost", ProcessInfo.host());
        set("sendpartial", true);
        set("ssl.checkserveridentity", tls == null || tls.verifiesHostname());
        properties.putAll(client);
        set(
                "host",
                options.get(
                                "host",
                                String.class,
                                spring.getOrDefault("host", client.getOrDefault(PREFIX + "host", "localhost")))
                        .strip());
        set("port", port);
        set("auth", !username.isEmpty());
        set("ssl.enable", security == Security.TLS);
        set("starttls.enable", startsTls);
        set("starttls.required", security == Security.STARTTLS);
    }

    /** A password of Plop's own is sent in the clear only if the configuration says so. Spring's is sent as Spring does. */
    private Security usualSecurity(Map<String, String> spring, Map<String, String> client) {
        if (Boolean.parseBoolean(spring.get("ssl.enabled"))
                || "smtps".equals(spring.get("protocol"))
                || Boolean.parseBoolean(client.get(PREFIX + "ssl.enable"))) {
            return Security.TLS;
        }
        boolean ownLogin = !username.isEmpty() && !username.equals(spring.get("username"));
        return ownLogin
                        || Boolean.parseBoolean(client.get(PREFIX + "starttls.enable"))
                        || Boolean.parseBoolean(client.get(PREFIX + "starttls.required"))
                ? Security.STARTTLS
                : Security.NONE;
    }

    private void set(String key, Object value) {
        properties.setProperty(PREFIX + key, value.toString());
    }

    Session session(InternetAddress from) throws IOException {
        Properties all = new Properties();
        all.putAll(properties);
        // Message ids are made from this.
        all.setProperty("mail.from", from.getAddress());
        if (tls != null && tls.isConfigured()) {
            RemoteHost.TlsMaterial material = tls.material();
            all.put(PREFIX + "ssl.socketFactory", material.context().getSocketFactory());
            // Else a certificate that these stores refuse is tried against the JVM's.
            all.setProperty(PREFIX + "socketFactory.fallback", "false");
            if (!material.protocols().isEmpty()) {
                all.setProperty(PREFIX + "ssl.protocols", String.join(" ", material.protocols()));
            }
            if (!material.ciphers().isEmpty()) {
                all.setProperty(PREFIX + "ssl.ciphersuites", String.join(" ", material.ciphers()));
            }
        }
        return Session.getInstance(all);
    }

    /** Throws unless somebody has the mail. */
    SmtpSession.Outcome send(MimeMessage mail, List<Address> to) throws IOException {
        return new SmtpSession(mail.getSession(), clock).deliver(mail, to, username, password);
    }
}
