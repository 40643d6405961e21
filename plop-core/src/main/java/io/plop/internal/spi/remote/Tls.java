package io.plop.internal.spi.remote;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.plop.Options;
import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.text.Spelling;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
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
import java.util.concurrent.Callable;
import java.util.function.Function;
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
import org.jspecify.annotations.Nullable;

/** An appender's {@code ssl.*} options. The stores are read for every connection, so renewed certificates take effect. */
public final class Tls {
    private static final List<String> KEYS = List.of(
            "ssl.bundle",
            "ssl.trust-store",
            "ssl.trust-store-password",
            "ssl.key-store",
            "ssl.key-store-password",
            "ssl.protocols",
            "ssl.ciphers",
            "ssl.verify-hostname");

    private static final String CLASS_PATH = "classpath:";

    private static final Pattern REFUSAL = Pattern.compile(
            "alert: (\\w*certificate|unknown_ca|handshake_failure|protocol_version)|[Uu]nrecognized SSL message");

    private final Callable<RemoteHost.TlsMaterial> source;
    private final boolean verifiesHostname;
    private final boolean configured;
    private final List<String> protocols;
    private final List<String> ciphers;

    /** Makes a store's managers. */
    private interface StoreReader<T> {
        T[] read(byte[] content, char[] password) throws IOException, GeneralSecurityException;
    }

    /** @param bundle the one to use if the options name no stores; empty for the JVM's */
    public Tls(RemoteOptions setup, String bundle) {
        ComponentOptions options = setup.options();
        Callable<List<TrustManager>> trust = store(setup, "ssl.trust-store", Tls::trustManagers);
        Callable<List<KeyManager>> keys = store(setup, "ssl.key-store", Tls::keyManagers);
        protocols = supported(options, "ssl.protocols", SSLParameters::getProtocols);
        ciphers = supported(options, "ssl.ciphers", SSLParameters::getCipherSuites);
        boolean hasStores = options.isSet("ssl.trust-store") || options.isSet("ssl.key-store");
        String named =
                options.get("ssl.bundle", String.class, hasStores ? "" : bundle).strip();
        verifiesHostname = options.get("ssl.verify-hostname", Boolean.class, true);
        configured = !named.isEmpty() || KEYS.stream().anyMatch(options::isSet);
        source = named.isEmpty()
                ? () -> fromStores(keys.call(), trust.call())
                : () -> setup.host().sslBundle(named);
        if (!named.isEmpty() && hasStores) {
            options.reject("ssl.bundle", "cannot be combined with ssl.trust-store or ssl.key-store");
        } else if (!named.isEmpty()) {
            check(options, "ssl.bundle", source);
        }
    }

    /** Reads the file or the class path's resource that the option names. It gives no managers if that is unset. */
    private static <T> Callable<List<T>> store(RemoteOptions setup, String option, StoreReader<T> reader) {
        ComponentOptions options = setup.options();
        String name = options.get(option, String.class, "").strip();
        char[] password = options.get(option + "-password", String.class, "").toCharArray();
        if (name.isEmpty()) {
            if (password.length > 0) {
                options.reject(option + "-password", "needs " + option);
            }
            return List::of;
        }
        Path file = name.startsWith(CLASS_PATH)
                ? null
                : options.find(option, Path.class).orElse(null);
        ClassLoader loader = setup.host().loader();
        Callable<List<T>> managers = () -> {
            try (InputStream in = file != null
                    ? new FileInputStream(file.toFile())
                    : loader.getResourceAsStream(name.replaceFirst(CLASS_PATH + "/?", ""))) {
                if (in == null) {
                    throw new FileNotFoundException(name);
                }
                return List.of(reader.read(in.readAllBytes(), password));
            }
        };
        check(options, option, managers);
        return managers;
    }

    private static List<String> supported(
            ComponentOptions options, String option, Function<SSLParameters, String[]> all) {
        List<String> names = options.list(option, String.class);
        for (String name : names) {
            check(options, option, () -> {
                List<String> known = List.of(all.apply(SSLContext.getDefault().getSupportedSSLParameters()));
                if (!known.contains(name)) {
                    throw new IllegalArgumentException(
                            "has '" + name + "', which this JVM does not support" + Spelling.hint(name, known));
                }
                return name;
            });
        }
        return names;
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

    /** Refuses the options, for a connection that is not encrypted. {@code needed} says what would encrypt it. */
    public static void rejectOptions(ComponentOptions options, String needed) {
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

    public RemoteHost.TlsMaterial material() throws IOException {
        try {
            RemoteHost.TlsMaterial found = source.call();
            return new RemoteHost.TlsMaterial(
                    found.context(),
                    found.keys(),
                    found.trust(),
                    protocols.isEmpty() ? found.protocols() : protocols,
                    ciphers.isEmpty() ? found.ciphers() : ciphers);
        } catch (Exception unreadable) {
            throw new IOException("the TLS certificates cannot be read", unreadable);
        }
    }

    /** Adds the host name check, and the material's protocols and ciphers. */
    public SSLParameters apply(RemoteHost.TlsMaterial material, SSLParameters parameters) {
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
        RemoteHost.TlsMaterial material = material();
        SSLSocket socket =
                (SSLSocket) material.context().getSocketFactory().createSocket(plain, host, plain.getPort(), true);
        socket.setSSLParameters(apply(material, socket.getSSLParameters()));
        socket.startHandshake();
        return socket;
    }

    private static RemoteHost.TlsMaterial fromStores(List<KeyManager> keys, List<TrustManager> trust)
            throws GeneralSecurityException {
        SSLContext context;
        if (trust.isEmpty() && keys.isEmpty()) {
            context = SSLContext.getDefault();
        } else {
            context = SSLContext.getInstance("TLS");
            context.init(
                    keys.toArray(KeyManager[]::new), trust.isEmpty() ? null : trust.toArray(TrustManager[]::new), null);
        }
        return new RemoteHost.TlsMaterial(context, keys, trust, List.of(), List.of());
    }

    /** The JDK's PKCS12 reads JKS too. */
    private static KeyStore load(byte[] content, char @Nullable [] password)
            throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(new ByteArrayInputStream(content), password);
        return store;
    }

    private static KeyManager[] keyManagers(byte[] content, char[] password)
            throws IOException, GeneralSecurityException {
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(load(content, password), password);
        return factory.getKeyManagers();
    }

    private static TrustManager[] trustManagers(byte[] content, char[] password)
            throws IOException, GeneralSecurityException {

        KeyStore store;
        if (new String(content, US_ASCII).contains("-----BEGIN CERTIFICATE")) {
            store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate each :
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(content))) {
                store.setCertificateEntry("trusted-" + store.size(), each);
            }
        } else {
            store = load(content, password.length == 0 ? null : password);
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
