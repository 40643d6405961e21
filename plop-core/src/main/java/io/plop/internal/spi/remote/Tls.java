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
import java.util.Optional;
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

    /** @param bundle the one to use if the options name no stores; empty for the JVM's */
    public Tls(RemoteOptions setup, String bundle) {
        ComponentOptions options = setup.options();
        Optional<Callable<byte[]>> trust = store(setup, "ssl.trust-store");
        Optional<Callable<byte[]>> keys = store(setup, "ssl.key-store");
        protocols = supported(options, "ssl.protocols", SSLParameters::getProtocols);
        ciphers = supported(options, "ssl.ciphers", SSLParameters::getCipherSuites);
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
            trust.ifPresent(
                    store -> check(options, "ssl.trust-store", () -> trustManagers(store.call(), trustPassword)));
            keys.ifPresent(store -> check(options, "ssl.key-store", () -> keyManagers(store.call(), keyPassword)));
        }
    }

    /** Reads the file or the class path's resource that the option names. */
    private static Optional<Callable<byte[]>> store(RemoteOptions setup, String option) {
        String name = setup.options().get(option, String.class, "").strip();
        if (!name.startsWith(CLASS_PATH)) {
            return setup.options()
                    .find(option, Path.class)
                    .map(path -> () -> read(new FileInputStream(path.toFile()), name));
        }
        ClassLoader loader = setup.host().loader();
        return Optional.of(() -> read(loader.getResourceAsStream(name.replaceFirst(CLASS_PATH + "/?", "")), name));
    }

    private static byte[] read(@Nullable InputStream in, String name) throws IOException {
        if (in == null) {
            throw new FileNotFoundException(name);
        }
        try (in) {
            return in.readAllBytes();
        }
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

    private static char[] password(ComponentOptions options, String store) {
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

    private static RemoteHost.TlsMaterial fromStores(
            Optional<Callable<byte[]>> trust, char[] trustPassword, Optional<Callable<byte[]>> keys, char[] keyPassword)
            throws Exception {
        KeyManager[] own = keys.isPresent() ? keyManagers(keys.get().call(), keyPassword) : new KeyManager[0];
        TrustManager[] trusted =
                trust.isPresent() ? trustManagers(trust.get().call(), trustPassword) : new TrustManager[0];
        SSLContext context;
        if (trust.isEmpty() && keys.isEmpty()) {
            context = SSLContext.getDefault();
        } else {
            context = SSLContext.getInstance("TLS");
            context.init(own, trust.isPresent() ? trusted : null, null);
        }
        return new RemoteHost.TlsMaterial(context, List.of(own), List.of(trusted), List.of(), List.of());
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
