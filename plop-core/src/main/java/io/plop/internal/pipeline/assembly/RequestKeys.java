package io.plop.internal.pipeline.assembly;

import io.plop.internal.config.Section;
import io.plop.internal.pipeline.scope.DebugOnError;
import io.plop.internal.pipeline.scope.RequestRules;
import io.plop.internal.pipeline.scope.RequestRules.Log;
import io.plop.internal.pipeline.scope.Sampling;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code plop.requests}. */
final class RequestKeys {
    private static final Pattern HEADER_NAME = Pattern.compile("[A-Za-z0-9!#$%&'*+.^_`|~-]+");

    private RequestKeys() {}

    static RequestRules read(Section requests) {
        Duration slow = requests.child("slow").as(Duration.class).orElse(null);
        if (slow != null && (slow.compareTo(Duration.ofMillis(1)) < 0 || slow.toDays() > 365)) {
            requests.child("slow").reject("must be from 1ms to 365d; leave it out to count no request as slow");
        }
        Log usual = slow != null || requests.isSet("sample") ? Log.FAILED : null;
        RequestRules read = new RequestRules(
                requests.child("log").as(Log.class).orElse(usual),
                slow,
                sampling(requests),
                paths(requests),
                idHeader(requests.child("id-header")));
        requests.finish("requests");
        return read;
    }

    private static @Nullable Sampling sampling(Section requests) {
        Section sample = requests.child("sample");
        double share = sample.as(Double.class).orElse(1.0);
        if (!(share >= 0 && share <= 1)) {
            sample.reject("must be from 0 to 1, such as 0.1 to keep one good request in ten");
        }
        int maxEvents = DebugKeys.maxEvents(requests.child("max-held-events"));
        long maxSize = requests.child("max-held-size").asSize().orElse(DebugOnError.USUAL_TOTAL_SIZE);
        List<String> exempt = DebugKeys.loggers(requests.child("exempt-loggers"));
        return share < 1 ? new Sampling(share, exempt, maxEvents, maxSize, sample.source()) : null;
    }

    private static @Nullable List<String> paths(Section requests) {
        List<String> paths = DebugKeys.texts(requests.child("exclude"));
        paths.stream()
                .filter(path -> !path.startsWith("/"))
                .forEach(path -> requests.child("exclude").reject("'" + path + "' must start with a slash"));
        return requests.has("exclude") ? paths : null;
    }

    private static String idHeader(Section key) {
        String name = key.as(String.class)
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .orElse(RequestRules.NONE.idHeader());
        if (!HEADER_NAME.matcher(name).matches()) {
            key.reject("is not the name of an HTTP header");
        }
        return name;
    }
}
