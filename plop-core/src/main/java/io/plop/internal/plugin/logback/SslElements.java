package io.plop.internal.plugin.logback;

import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** Translates an appender's {@code <ssl>} into its {@code ssl.*} keys. */
final class SslElements {

    private SslElements() {}

    static void translate(Element ssl, Keys keys) {
        Stream.of("provider", "secureRandom", "keyManagerFactory", "trustManagerFactory")
                .forEach(option -> ssl.child(option).ifPresent(SslElements::refuseProvider));
        ssl.child("trustStore").ifPresent(store -> store(store, "trust-store", keys));
        ssl.child("keyStore").ifPresent(store -> store(store, "key-store", keys));
        Optional<Element> parameters = ssl.child("parameters");
        // These two are for servers.
        parameters.ifPresent(each -> each.ignore("needClientAuth", "wantClientAuth"));
        if (!parameters.map(each -> each.flag("hostnameVerification", true)).orElse(true)) {
            keys.set("verify-hostname", false, ssl);
        }
        try {
            SSLContext context = SSLContext.getInstance(ssl.text("protocol").orElse("TLS"));
            context.init(null, null, null);
            if (ssl.text("protocol").filter(protocol -> protocol.contains("v")).isPresent()) {
                keys.set(
                        "protocols",
                        String.join(", ", context.getDefaultSSLParameters().getProtocols()),
                        ssl);
            }
            SSLParameters supported = context.getSupportedSSLParameters();
            parameters.ifPresent(each -> {
                select(each, "Protocols", supported.getProtocols(), keys, "protocols");
                select(each, "CipherSuites", supported.getCipherSuites(), keys, "ciphers");
            });
        } catch (GeneralSecurityException | PatternSyntaxException wrong) {
            ssl.refuse("Plop cannot tell which protocols and ciphers are meant (" + wrong + ")");
        }
    }

    private static void refuseProvider(Element option) {
        option.refuse("Plop uses only the JVM's default security provider and algorithms");
    }

    private static void store(Element store, String key, Keys keys) {
        store.child("provider").ifPresent(SslElements::refuseProvider);
        store.refuseUnless("type", "(?i)|JKS|PKCS12", "Plop reads only stores of the types JKS and PKCS12");
        store.child("location").ifPresent(location -> {
            String url = location.text();
            if (url.startsWith("file:")) {
                keys.set(key, url.replaceFirst("^file:(//)?", ""), location);
            } else if (url.startsWith("classpath:")) {
                keys.set(key, url, location);
            } else if (url.matches("\\p{Alpha}[\\p{Alnum}+.-]*:.*")) {
                location.refuse("Plop reads a store only from a file or from the class path");
            } else {
                keys.set(key, "classpath:" + url, location);
            }
        });
        keys.set(key + "-password", "changeit", store).copy(store, "password", key + "-password");
    }

    /** Both options are lists of regular expressions, and choose among all that the JVM supports. */
    private static void select(Element parameters, String kind, String[] supported, Keys keys, String key) {
        Optional<String> included = parameters.text("included" + kind);
        Optional<String> excluded = parameters.text("excluded" + kind);
        if (included.isEmpty() && excluded.isEmpty()) {
            return;
        }
        List<String> chosen = Stream.of(supported)
                .filter(name -> included.map(list -> matchesAny(name, list)).orElse(true))
                .filter(name -> !excluded.map(list -> matchesAny(name, list)).orElse(false))
                .toList();
        if (chosen.isEmpty()) {
            parameters.refuse("it leaves none of this JVM's " + key);
        }
        keys.set(key, String.join(", ", chosen), parameters);
    }

    private static boolean matchesAny(String name, String expressions) {
        return Stream.of(expressions.split("\\s*,\\s*")).anyMatch(name::matches);
    }
}
