package io.plop.internal.spi.work;

import io.plop.internal.config.Section;
import io.plop.internal.pipeline.assembly.DebugKeys;
import io.plop.internal.pipeline.scope.RequestRules.Log;
import io.plop.internal.pipeline.scope.ScopeOptions;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a framework has to know of the configuration to run requests and jobs.
 *
 * @param scoped whether they need a {@link WorkUnit}
 * @param logged whether any of them ends in an event
 * @param exclude the patterns of the paths whose good requests get no event; null if the key is not set
 */
public record RequestOptions(
        boolean scoped,
        boolean logged,
        String idHeader,
        @Nullable List<String> exclude) {
    static RequestOptions of(ScopeOptions options) {
        boolean logged = options.requestLog() != Log.NONE;
        return new RequestOptions(
                logged || options.onError() != null || options.sampling() != null,
                logged,
                options.requests().idHeader(),
                options.requests().exclude());
    }

    /** The same as {@link #logged()}, for settings that do not run yet. Their mistakes are left to the assembler. */
    public static boolean isLogged(Settings settings) {
        return of(DebugKeys.read(Section.of(settings), ScopeOptions.NONE, Host.PLAIN))
                .logged();
    }
}
