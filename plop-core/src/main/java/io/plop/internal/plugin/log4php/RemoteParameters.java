package io.plop.internal.plugin.log4php;

import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Translates the parameters of log4php's remote appenders where more than the name differs. */
final class RemoteParameters {
    private static final Pattern SCHEME = Pattern.compile("(?i)(\\w+)://(.*)");
    private static final Set<String> SYSLOG_OPTIONS = Set.of("PID", "CONS", "NDELAY", "ODELAY");

    private final Map<String, Setting> parameters = new TreeMap<>(Comparator.comparing(Spelling::relaxed));
    private final Settings settings;

    private RemoteParameters(Settings settings) {
        this.settings = settings;
    }

    /** Mistakes go to {@code settings}. */
    static Collection<Setting> translate(String type, List<Setting> given, Settings settings) {
        RemoteParameters all = new RemoteParameters(settings);
        given.forEach(
                setting -> all.parameters.put(setting.path().get(setting.path().size() - 1), setting));
        switch (type) {
            case "socket" -> all.socket();
            case "syslog" -> all.syslog();
            case "jdbc" -> all.take("dsn").ifPresent(all::dsn);
            default -> {
                return given;
            }
        }
        return all.parameters.values();
    }

    private Optional<Setting> take(String name) {
        return Optional.ofNullable(parameters.remove(name));
    }

    private void put(String option, Setting source, Object value) {
        List<String> path = new ArrayList<>(source.path());
        path.set(path.size() - 1, option);
        parameters.put(option, new Setting(path, value, source.key(), source.origin(), source.rank(), false));
    }

    private void socket() {
        take("host").ifPresent(host -> {
            Matcher scheme = SCHEME.matcher(host.text().strip());
            put("host", host, scheme.matches() ? scheme.group(2) : host.text());
            if (scheme.matches()) {
                put("protocol", host, scheme.group(1).equalsIgnoreCase("ssl") ? "tls" : scheme.group(1));
            }
        });
        take("timeout")
                .ifPresent(timeout ->
                        put("timeout", timeout, timeout.text().strip().replaceFirst("^\\d+$", "$0s")));
    }

    private void syslog() {
        Optional<Setting> override =
                take("overridePriority").filter(flag -> flag.text().strip().matches("(?i)true|yes|on|1"));
        if (override.isEmpty()) {
            parameters.remove("priority");
        } else if (!parameters.containsKey("priority")) {
            settings.mistake(override.get().describe() + ": needs a priority");
        }
        take("option").ifPresent(option -> {
            List<String> flags = Stream.of(
                            option.text().toUpperCase(Locale.ROOT).split("\\|"))
                    .map(String::strip)
                    .filter(flag -> !flag.isEmpty())
                    .toList();
            put("include-pid", option, flags.contains("PID"));
            flags.stream()
                    .filter(flag -> !SYSLOG_OPTIONS.contains(flag))
                    .forEach(flag -> settings.mistake(option.describe() + ": " + flag
                            + (flag.equals("PERROR")
                                    ? " has no counterpart; add a LoggerAppenderConsole with the target stderr"
                                    : " is not an option of syslog")));
        });
    }

    private void dsn(Setting dsn) {
        String[] driverAndRest = (dsn.text().strip() + ":").split(":", 2);
        String rest = driverAndRest[1].replaceFirst(":$", "");
        Map<String, String> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String pair : rest.split("[; ]+", -1)) {
            String[] keyAndValue = pair.split("=", 2);
            if (keyAndValue.length == 2) {
                keys.put(keyAndValue[0], keyAndValue[1]);
            }
        }
        String driver = driverAndRest[0];
        if (driver.equals("jdbc") || driver.equals("sqlite") || driver.startsWith("${")) {
            put(
                    "url",
                    dsn,
                    (driver.equals("sqlite") ? "jdbc:" : "") + dsn.text().strip());
            return;
        }
        String port = keys.remove("port");
        String address =
                Objects.requireNonNullElse(keys.remove("host"), "localhost") + (port == null ? "" : ":" + port);
        put(
                "url",
                dsn,
                "jdbc:" + (driver.equals("pgsql") ? "postgresql" : driver) + "://" + address + "/"
                        + Objects.requireNonNullElse(keys.remove("dbname"), ""));
        Optional.ofNullable(keys.remove("user")).ifPresent(user -> put("username", dsn, user));
        Optional.ofNullable(keys.remove("password")).ifPresent(password -> put("password", dsn, password));
        // JDBC drivers agree on the character set by themselves.
        keys.remove("charset");
        if (!keys.isEmpty() || !(driver.equals("mysql") || driver.equals("pgsql"))) {
            settings.mistake(dsn.describe() + ": cannot be translated; write a JDBC URL here");
        }
    }
}
