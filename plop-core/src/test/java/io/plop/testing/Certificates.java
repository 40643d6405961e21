package io.plop.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A self-signed certificate, made by the JDK's keytool. */
public record Certificates(Path keyStore, Path pem) {
    public static final String PASSWORD = "test-store";

    public static Certificates forHost(String host, Path folder) throws Exception {
        Certificates made = new Certificates(folder.resolve(host + ".p12"), folder.resolve(host + ".pem"));
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        ChildJvm run = ChildJvm.run(
                folder,
                List.of(
                        keytool,
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "own",
                        "-dname",
                        "CN=" + host,
                        "-ext",
                        "san=dns:" + host,
                        "-keystore",
                        made.keyStore.toString(),
                        "-storepass",
                        PASSWORD));
        assertThat(run.exitCode()).as(run.toString()).isZero();
        String encoded = Base64.getMimeEncoder()
                .encodeToString(made.store().getCertificate("own").getEncoded());
        Files.writeString(made.pem, "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
        return made;
    }

    private KeyStore store() throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray());
    }

    /** It shows this certificate, and trusts it alone. */
    public SSLContext context() throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store(), PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }
}
