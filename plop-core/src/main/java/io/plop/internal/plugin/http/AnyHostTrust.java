package io.plop.internal.plugin.http;

import io.plop.internal.spi.host.RemoteHost;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.net.ssl.X509TrustManager;

/**
 * Checks a server's certificate, but not the name in it. That is {@code ssl.verify-hostname: false}, for which the JDK's
 * HTTP client has only a switch for the whole JVM.
 */
final class AnyHostTrust extends X509ExtendedTrustManager {
    private final X509TrustManager trust;

    private AnyHostTrust(X509TrustManager trust) {
        this.trust = trust;
    }

    static SSLContext context(RemoteHost.TlsMaterial material) throws GeneralSecurityException {
        List<TrustManager> managers = material.trust();
        if (managers.isEmpty()) {
            TrustManagerFactory jvms = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            jvms.init((KeyStore) null);
            managers = List.of(jvms.getTrustManagers());
        }
        SSLContext context =
                SSLContext.getInstance(material.context().getProtocol().replace("Default", "TLS"));
        context.init(
                material.keys().toArray(KeyManager[]::new),
                managers.stream()
                        .map(each -> each instanceof X509TrustManager x509 ? new AnyHostTrust(x509) : each)
                        .toArray(TrustManager[]::new),
                null);
        return context;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        trust.checkServerTrusted(chain, type);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        checkServerTrusted(chain, type);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        checkServerTrusted(chain, type);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        throw new CertificateException("an appender accepts no connections");
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        checkClientTrusted(chain, type);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        checkClientTrusted(chain, type);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return trust.getAcceptedIssuers();
    }
}
