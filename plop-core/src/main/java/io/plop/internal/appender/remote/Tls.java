package io.plop.internal.appender.remote;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.plop.Options;
import io.plop.internal.config.Host;
import io.plop.internal.config.SectionOptions;
import io.plop.internal.delivery.Failures;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** An appender's {@code ssl.*} options. The stores are read for every connection, so renewed certificates take effect. */
public final class Tls {
    private static final List<String> KEYS = List.of(
            "ssl.bundle",
            "ssl.trust-store",
            "ssl.trust-store-password",
            "ssl.key-store",
            "ssl.key-store-password",
            "ssl.verify-hostname");

    private static final Pattern REFUSAL = Pattern.compile(
            "alert: (\\w*certificate|unknown_ca|handshake_failure|protocol_version)|[Uu]nrecognized SSL message");

    private final Callable<Host.TlsMaterial> source;
    private final boolean verifiesHostname;
    private final boolean configured;

    /** @param bundle the one to use if the options name no stores; empty for the JVM's */
    public Tls(RemoteOptions setup, String bundle) {
        SectionOptions options = setup.options();
        Optional<Path> trust = options.find("ssl.trust-store", Path.class);
        Optional<Path> keys = options.find("ssl.key-store", Path.class);
        char[] trustPassword = password(options, "ssl.trust-store");
        char[] keyPassword = password(options, "ssl.key-store");
        boolean hasStores = trust.isPresent() || keys.isPresent();
        String named =
                options.get("ssl.bundle", String.class, hasStores ? "" : bundle).strip();
        verifiesHostname = options.get("ssl.verify-hostname", Boolean.class, true);
        configured = !named.isEmpty() || KEYS.stream().anyMatch(options::isSet);
        source = named.isEmpty()
                ? () -> fromStores(trust, trustPassword, keys, keyPassword)
                : () -> setup.host().sslBundle(named);
        if (!named.isEmpty() && hasStores) {
            options.reject("ssl.bundle", "cannot be combined with ssl.trust-store or ssl.key-store");
        } else if (!named.isEmpty()) {
            check(options, "ssl.bundle", source);
        } else {
            trust.ifPresent(path -> check(options, "ssl.trust-store", () -> trustManagers(path, trustPassword)));
            keys.ifPresent(path -> check(options, "ssl.key-store", () -> keyManagers(path, keyPassword)));
        }
    }

    private static char[] password(SectionOptions options, String store) {
        if (options.isSet(store + "-password") && !options.isSet(store)) {
            options.reject(store + "-password", "needs " + store);
        }
        return options.get(store + "-password", String.class, "").toCharArray();
    }

    private static void check(Options options, String key, Callable<?> reading) {
        try {
            reading.call();
        } catch (Exception wrong) {
            options.reject(
                    key,
                    wrong instanceof IllegalArgumentException
                            ? String.valueOf(wrong.getMessage())
                            : "cannot be read: " + wrong);
        }
    }

    /** Whether anything differs from the JVM's defaults. */
    public boolean isConfigured() {
        return configured;
    }

    public boolean verifiesHostname() {
        return verifiesHostname;
    }

    /** Refuses the options, for a connection that is not encrypted. */
    public static void rejectOptions(SectionOptions options, String needed) {
        KEYS.stream().filter(options::isSet).forEach(key -> options.reject(key, "is used only with " + needed));
    }

    /** Whether one side does not accept the other's certificate or protocols, as opposed to a handshake that broke off. */
    public static boolean isRefusal(Throwable failure) {
        return Failures.causes(failure).stream()
                .anyMatch(cause -> cause instanceof CertificateException
                        || cause instanceof SSLPeerUnverifiedException
                        || (cause instanceof SSLException
                                && REFUSAL.matcher(String.valueOf(cause.getMessage()))
                                        .find()));
    }

    public Host.TlsMaterial material() throws IOException {
        try {
            return source.call();
        } catch (Exception unreadable) {
            throw new IOException("the TLS certificates cannot be read", unreadable);
        }
    }

    /** Adds the host name check, and the material's protocols and ciphers. */
    public SSLParameters apply(Host.TlsMaterial material, SSLParameters parameters) {
        parameters.setEndpointIdentificationAlgorithm(verifiesHostname ? "HTTPS" : null);
        if (!material.protocols().isEmpty()) {
            parameters.setProtocols(material.protocols().toArray(String[]::new));
        }
        if (!material.ciphers().isEmpty()) {
            parameters.setCipherSuites(material.ciphers().toArray(String[]::new));
        }
        return parameters;
    }

    public Socket secure(Socket plain, String host) throws IOException {
        Host.TlsMaterial material = material();
        SSLSocket socket =
                (SSLSocket) material.context().getSocketFactory().createSocket(plain, host, plain.getPort(), true);
        socket.setSSLParameters(apply(material, socket.getSSLParameters()));
        socket.startHandshake();
        return socket;
    }

    private static Host.TlsMaterial fromStores(
            Optional<Path> trust, char[] trustPassword, Optional<Path> keys, char[] keyPassword)
            throws IOException, GeneralSecurityException {
        KeyManager[] own = keys.isPresent() ? keyManagers(keys.get(), keyPassword) : new KeyManager[0];
        TrustManager[] trusted = trust.isPresent() ? trustManagers(trust.get(), trustPassword) : new TrustManager[0];
        SSLContext context;
        if (trust.isEmpty() && keys.isEmpty()) {
            context = SSLContext.getDefault();
        } else {
            context = SSLContext.getInstance("TLS");
            context.init(own, trust.isPresent() ? trusted : null, null);
        }
        return new Host.TlsMaterial(context, List.of(own), List.of(trusted), List.of(), List.of());
    }

    private static KeyManager[] keyManagers(Path path, char[] password) throws IOException, GeneralSecurityException {
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(KeyStore.getInstance(path.toFile(), password), password);
        return factory.getKeyManagers();
    }

    private static TrustManager[] trustManagers(Path path, char[] password)
            throws IOException, GeneralSecurityException {
        byte[] content;
        try (InputStream in = new FileInputStream(path.toFile())) {
            content = in.readAllBytes();
        }
        KeyStore store;
        if (new String(content, US_ASCII).contains("-----BEGIN CERTIFICATE")) {
            store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate each :
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(content))) {
                store.setCertificateEntry("trusted-" + store.size(), each);
            }
        } else {
            store = KeyStore.getInstance(path.toFile(), password.length == 0 ? null : password);
        }
        if (store.size() == 0) {
            throw new IllegalArgumentException(
                    "holds no certificate that can be read; it may need ssl.trust-store-password");
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }
}
