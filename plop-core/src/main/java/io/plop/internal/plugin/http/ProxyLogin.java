package io.plop.internal.plugin.http;

import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.MalformedURLException;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/**
 * Asks the JVM's {@link Authenticator} for a proxy's login. The client is not given that authenticator, because it would
 * then leave out Plop's own {@code Authorization} header, and hide a 401.
 */
final class ProxyLogin {
    private ProxyLogin() {}

    /** As {@code user:password}, if the answer is a proxy's call for Basic credentials and there are any. */
    static Optional<String> askedBy(Answer answer, URI uri) throws MalformedURLException {
        ProxySelector selector = ProxySelector.getDefault();
        Optional<String> challenge = answer.headers().allValues("Proxy-Authenticate").stream()
                .filter(each -> each.matches("(?i)basic\\b.*"))
                .findFirst();
        if (answer.status() != 407 || challenge.isEmpty() || selector == null) {
            return Optional.empty();
        }
        List<Proxy> proxies = selector.select(uri);
        if (proxies.isEmpty() || !(proxies.get(0).address() instanceof InetSocketAddress proxy)) {
            return Optional.empty();
        }
        PasswordAuthentication login = Authenticator.requestPasswordAuthentication(
                proxy.getHostString(),
                null,
                proxy.getPort(),
                "http",
                challenge.get().replaceFirst("(?i).*realm=\"([^\"]*)\".*", "$1"),
                "basic",
                uri.toURL(),
                Authenticator.RequestorType.PROXY);
        return Optional.ofNullable(login).map(given -> given.getUserName() + ":" + new String(given.getPassword()));
    }
}
