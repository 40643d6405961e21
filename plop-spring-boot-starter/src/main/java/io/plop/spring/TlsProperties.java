package io.plop.spring;

import java.util.List;

/**
 * The keys of an appender's TLS connections.
 *
 * @param bundle Name of a bundle under spring.ssl.bundle.
 * @param trustStore Path or classpath: location of the certificates to trust: PEM, PKCS12 or JKS. The JVM's by default.
 * @param trustStorePassword Password of the trust store.
 * @param keyStore Path or classpath: location of the client certificate and its key: PKCS12 or JKS.
 * @param keyStorePassword Password of the key store.
 * @param verifyHostname Whether the server's certificate must be for its name. True by default.
 * @param protocols TLS protocols that may be used, such as TLSv1.3. The bundle's or the JVM's by default.
 * @param ciphers Cipher suites that may be used. The bundle's or the JVM's by default.
 */
public record TlsProperties(
        String bundle,
        String trustStore,
        String trustStorePassword,
        String keyStore,
        String keyStorePassword,
        Boolean verifyHostname,
        List<String> protocols,
        List<String> ciphers) {}
