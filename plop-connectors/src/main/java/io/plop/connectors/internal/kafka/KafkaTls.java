package io.plop.connectors.internal.kafka;

import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.remote.Tls;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.KeyStore;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLEngine;
import org.apache.kafka.common.security.auth.SslEngineFactory;
import org.jspecify.annotations.Nullable;

/** Lets the Kafka client use the appender's {@code ssl.*} options. The client makes it by reflection. */
public final class KafkaTls implements SslEngineFactory {
    static final String PROPERTY = "plop.tls";

    private @Nullable Tls tls;

    @Override
    public void configure(Map<String, ?> properties) {
        tls = (Tls) properties.get(PROPERTY);
    }

    @Override
    public SSLEngine createClientSslEngine(String host, int port, @Nullable String identification) {
        try {
            RemoteHost.TlsMaterial material = Objects.requireNonNull(tls).material();
            SSLEngine engine = material.context().createSSLEngine(host, port);
            engine.setUseClientMode(true);
            engine.setSSLParameters(tls.apply(material, engine.getSSLParameters()));
            return engine;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    public SSLEngine createServerSslEngine(String host, int port) {
        throw new UnsupportedOperationException("a producer accepts no connections");
    }

    @Override
    public boolean shouldBeRebuilt(Map<String, Object> properties) {
        return false;
    }

    @Override
    public Set<String> reconfigurableConfigs() {
        return Set.of();
    }

    @Override
    public @Nullable KeyStore keystore() {
        return null;
    }

    @Override
    public @Nullable KeyStore truststore() {
        return null;
    }

    @Override
    public void close() {}
}
