package io.plop.internal.plugin.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.remote.Secrets;
import io.plop.internal.spi.settings.ComponentOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where requests go, and the headers that they carry. */
final class Endpoint {
    /** The client sets these itself, or the body decides them. */
    private static final Set<String> FIXED_HEADERS = Set.of(
            "connection", "content-encoding", "content-length", "expect", "host", "transfer-encoding", "upgrade");

    private static final Pattern HEADER_NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
    private static final Pattern HEADER_VALUE = Pattern.compile("[\\t -~]*");
    private static final String AUTHORIZATION = "Authorization";

    /** Hiding a shorter value, such as {@code prod}, would garble messages. */
    private static final int SHORTEST_SECRET = 8;

    private final ComponentOptions options;
    private final Secrets secrets;
    private final URI url;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Endpoint(ComponentOptions options, Secrets secrets) {
        this.options = options;
        this.secrets = secrets;
        url = readUrl();
        options.map("headers").forEach(this::addOwnHeader);
        readCredentials();
    }

    private URI readUrl() {
        String text = options.require("url", String.class).strip();
        try {
            URI given = new URI(text);
            if (given.getHost() != null && given.getPort() <= 65_535 && text.matches("(?i)https?://.*")) {
                Stream.of(Objects.requireNonNullElse(given.getRawQuery(), "").split("[&=]", -1))
                        .forEach(this::hideIfLong);
                // Some services have their key in the path, and a server may repeat it.
                Stream.of(given.getRawPath().split("/", -1))
                        .filter(segment -> segment.matches(".*\\d.*"))
                        .forEach(this::hideIfLong);
                return given;
            }
        } catch (URISyntaxException wrong) {
            // Its message would repeat a password.
        }
        if (options.isSet("url")) {
            options.reject(
                    "url",
                    text.matches("(?i)https?://[\\w.-]*_.*")
                            ? "has an underscore in its host name, which the JDK's HTTP client refuses"
                            : "is not a URL such as https://logs.example.com");
        }
        return URI.create("https://invalid");
    }

    private void addOwnHeader(String name, String value) {
        if (!HEADER_NAME.matcher(name).matches()) {
            options.reject("headers." + name, "is not the name of a header");
        } else if (FIXED_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
            options.reject("headers." + name, "cannot be set: it follows from the request");
        } else if (!value.isBlank()) {
            setHeader(name, value, "headers." + name);
            if (!name.equalsIgnoreCase("Content-Type")) {
                // As in "ApiKey ...", of which a server may repeat the second word alone.
                Stream.of(value.strip().split(" +", -1)).forEach(this::hideIfLong);
            }
        }
    }

    private void hideIfLong(String value) {
        secrets.add(value.length() < SHORTEST_SECRET ? "" : value);
    }

    private void readCredentials() {
        String username = options.get("username", String.class, "");
        String password = secrets.add(options.get("password", String.class, ""));
        String token = secrets.add(options.get("token", String.class, "").strip());
        String inUrl = url.getUserInfo();
        if (inUrl != null) {
            secrets.add(inUrl.substring(inUrl.indexOf(':') + 1));
            setHeader(AUTHORIZATION, basic(inUrl.contains(":") ? inUrl : inUrl + ":"), "url");
        }
        if (username.contains(":")) {
            options.reject("username", "cannot have a colon");
        } else if (!username.isEmpty()) {
            setHeader(AUTHORIZATION, basic(username + ":" + password), "username");
        } else if (!password.isEmpty()) {
            options.reject("password", "needs a username");
        }
        if (!token.isEmpty()) {
            setHeader(AUTHORIZATION, "Bearer " + token, "token");
        }
    }

    /** The value of a header with that {@code user:password}. */
    String basic(String login) {
        return "Basic " + secrets.add(Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }

    /** Sets the header that an option stands for. */
    void setHeader(String name, String value, String option) {
        if (!HEADER_VALUE.matcher(value.strip()).matches()) {
            options.reject(option, "may have only ASCII characters, on one line");
        } else if (headers.putIfAbsent(name, value.strip()) != null) {
            options.reject(option, "gives the header " + name + ", and so does another option; keep one of them");
        }
    }

    Map<String, String> headers() {
        return headers;
    }

    boolean isSecure() {
        return url.getScheme().equalsIgnoreCase("https");
    }

    /** The URL as it was given, without its credentials. */
    URI uri() {
        return URI.create(this + url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()));
    }

    /** An API's address below the URL, which may name it already. */
    URI uri(String path, String query) {
        String base = url.getRawPath().replaceFirst("/+$", "");
        String queries = Stream.of(url.getRawQuery(), query)
                .filter(each -> each != null && !each.isEmpty())
                .collect(Collectors.joining("&"));
        return URI.create(this + (base.endsWith(path) ? base : base + path) + (queries.isEmpty() ? "" : "?" + queries));
    }

    /** Only the server, as some services have their key in the path. */
    @Override
    public String toString() {
        return url.getScheme().toLowerCase(Locale.ROOT) + "://" + url.getHost()
                + (url.getPort() < 0 ? "" : ":" + url.getPort());
    }
}
