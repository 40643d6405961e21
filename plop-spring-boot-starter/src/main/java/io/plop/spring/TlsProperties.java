package io.plop.spring;

import org.jspecify.annotations.Nullable;

/** The keys of an appender's TLS connections. */
public final class TlsProperties {

    /** Name of a bundle under spring.ssl.bundle. */
    private @Nullable String bundle;

    /** Path of the certificates to trust: PEM, PKCS12 or JKS. The JVM's by default. */
    private @Nullable String trustStore;

    /** Password of the trust store. */
    private @Nullable String trustStorePassword;

    /** Path of the client certificate and its key: PKCS12 or JKS. */
    private @Nullable String keyStore;

    /** Password of the key store. */
    private @Nullable String keyStorePassword;

    /** Whether the server's certificate must be for its name. True by default. */
    private @Nullable Boolean verifyHostname;

    public @Nullable String getBundle() {
        return bundle;
    }

    public void setBundle(@Nullable String bundle) {
        this.bundle = bundle;
    }

    public @Nullable String getTrustStore() {
        return trustStore;
    }

    public void setTrustStore(@Nullable String trustStore) {
        this.trustStore = trustStore;
    }

    public @Nullable String getTrustStorePassword() {
        return trustStorePassword;
    }

    public void setTrustStorePassword(@Nullable String trustStorePassword) {
        this.trustStorePassword = trustStorePassword;
    }

    public @Nullable String getKeyStore() {
        return keyStore;
    }

    public void setKeyStore(@Nullable String keyStore) {
        this.keyStore = keyStore;
    }

    public @Nullable String getKeyStorePassword() {
        return keyStorePassword;
    }

    public void setKeyStorePassword(@Nullable String keyStorePassword) {
        this.keyStorePassword = keyStorePassword;
    }

    public @Nullable Boolean getVerifyHostname() {
        return verifyHostname;
    }

    public void setVerifyHostname(@Nullable Boolean verifyHostname) {
        this.verifyHostname = verifyHostname;
    }
}
