package io.plop;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The settings of one appender, layout or filter. Reading an option is what declares it: a key that was set and never
 * read is reported as a mistake, with the nearest name that was. Bad values are gathered rather than thrown, so that
 * one report lists them all. Read all options in the constructor or factory, and do not keep this object.
 *
 * <p>An option is a {@code String}, {@code boolean}, {@code int}, {@code long}, {@code double} (boxed or not), {@code
 * Duration}, {@code Path}, {@code Charset}, {@code ZoneId}, {@link Level} or any other enum, {@link Layout} or {@link
 * Filter}. Plop itself reads {@code type} and {@code bean}, and on an appender {@code threshold}, {@code filters},
 * {@code delivery}, {@code queue.*}, {@code journal}, {@code fsync}, {@code fallback} and {@code max-event-size}.
 *
 * <p>Plop implements this interface, and may add methods to it.
 */
public interface Options {

    /** The option's value; empty if it is not set, is left empty, or is wrong. */
    <T> Optional<T> find(String name, Class<T> type);

    /** The option's value, or {@code fallback}. */
    default <T> T get(String name, Class<T> type, T fallback) {
        return find(name, type).orElse(fallback);
    }

    /** The option's value. If it is missing or wrong, the configuration is refused and this returns a stand-in. */
    <T> T require(String name, Class<T> type);

    /** The items of a list, or of a comma-separated value; empty if the option is not set. */
    <T> List<T> list(String name, Class<T> type);

    /** The texts under keys that the user chooses; empty if the option is not set. */
    Map<String, String> map(String name);

    /** A positive size in bytes, written as {@code 4096}, {@code 10MB} or {@code 1.5 G} (powers of 1024). */
    long size(String name, long fallback);

    /** Refuses the configuration because of this option. */
    void reject(String name, String reason);
}
