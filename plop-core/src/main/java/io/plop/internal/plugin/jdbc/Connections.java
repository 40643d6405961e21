package io.plop.internal.plugin.jdbc;

import io.plop.Options;
import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.Secrets;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.settings.SecretSettings;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The appender's one connection, from a URL or from the application's pool. It is kept, so that events still arrive when
 * the application has exhausted its pool. A pool that cannot spare it gets it back after each batch.
 */
final class Connections {
    private static final Map<String, String> DRIVERS = Map.of(
            "postgresql", "org.postgresql:postgresql",
            "mysql", "com.mysql:mysql-connector-j",
            "mariadb", "org.mariadb.jdbc:mariadb-java-client",
            "h2", "com.h2database:h2",
            "sqlite", "org.xerial:sqlite-jdbc",
            "sqlserver", "com.microsoft.sqlserver:mssql-jdbc",
            "oracle", "com.oracle.database.jdbc:ojdbc11");

    private final String url;
    private final Properties properties = new Properties();
    private final Duration timeout;
    private final @Nullable Driver driver;
    private final RemoteHost.@Nullable Lent<DataSource> pool;
    private volatile @Nullable Connection lasting;
    private boolean reserved;

    interface Work {
        void run(Connection connection) throws SQLException, IOException;
    }

    Connections(RemoteOptions setup, Duration timeout, Secrets secrets) {
        ComponentOptions options = setup.options();
        this.timeout = timeout;
        url = options.get("url", String.class, "").strip();
        Map<String, String> given = new LinkedHashMap<>(options.map("properties"));
        options.find("username", String.class).ifPresent(name -> given.put("user", name));
        options.find("password", String.class).ifPresent(password -> given.put("password", password));
        secrets.addFrom(given);
        // JDBC has no timeout for one connection's login, so the drivers' own are used.
        int unit = url.startsWith("jdbc:postgresql:")
                ? 1
                : url.startsWith("jdbc:mysql:") || url.startsWith("jdbc:mariadb:") ? 1000 : 0;
        if (unit > 0) {
            properties.setProperty("connectTimeout", Integer.toString(unit * seconds()));
            properties.setProperty("socketTimeout", Integer.toString(2 * unit * seconds()));
        }
        properties.putAll(given);
        Object source = options.get("data-source", Object.class, "");
        if (!url.isEmpty()) {
            driver = driver(options);
            pool = null;
            if (!source.equals("")) {
                options.reject("data-source", "cannot be combined with url");
            }
            return;
        }
        driver = null;
        pool = source instanceof DataSource own
                ? () -> own
                : setup.host()
                        .bean(options, "data-source", source.toString(), DataSource.class)
                        .orElse(null);
        if (pool == null) {
            options.require("url", String.class);
        } else {
            Stream.of("username", "password", "properties")
                    .filter(options::isSet)
                    .forEach(key -> options.reject(key, "is used only with url; a DataSource has its own"));
        }
    }

    /** Not through DriverManager, which knows only the drivers of the class loader that was first to ask. */
    private @Nullable Driver driver(Options options) {
        List<Driver> drivers = new ArrayList<>(DriverManager.drivers().toList());
        try {
            ServiceLoader.load(Driver.class).forEach(drivers::add);
        } catch (ServiceConfigurationError anotherDriverIsBroken) {
            // Those before it may do.
        }
        for (Driver each : drivers) {
            try {
                // A driver may log a URL that it cannot parse.
                if (each.acceptsURL(SecretSettings.hideIn(url))) {
                    return each;
                }
            } catch (SQLException | RuntimeException notItsUrl) {
                // The next one may take it.
            }
        }
        String[] parts = url.split(":", 3);
        options.reject(
                "url",
                parts.length < 3 || !parts[0].equals("jdbc")
                        ? "is not a JDBC URL such as jdbc:postgresql://localhost/logs"
                        : "is accepted by no driver on the class path: check its form, or add the dependency "
                                + DRIVERS.getOrDefault(parts[1], "with its driver"));
        return null;
    }

    boolean isDestroyed() {
        return pool != null && pool.isDestroyed();
    }

    /** The work commits for itself. It runs on the drain's thread, which is in none of the application's transactions. */
    void use(Work work) throws SQLException, IOException {
        try {
            runAndRestore(connection(), work);
        } finally {
            giveBackUnlessSpared();
        }
    }

    /** Takes a connection from the pool before an event needs one. Returns false while there is no pool yet. */
    boolean reserve() {
        if (pool != null && !reserved && pool.get() != null) {
            reserved = true;
            try {
                connection();
            } catch (SQLException | IOException down) {
                // The first batch tries again, and reports it.
            }
        }
        giveBackUnlessSpared();
        return pool == null || reserved || pool.isDestroyed();
    }

    private Connection connection() throws SQLException, IOException {
        Connection open = lasting;
        if (open == null || !open.isValid(seconds())) {
            close();
            open = pool != null
                    ? pool.require().getConnection()
                    : Objects.requireNonNull(driver).connect(url, properties);
            lasting = open;
        }
        return open;
    }

    private void giveBackUnlessSpared() {
        if (pool != null && lasting != null) {
            DataSource source = pool.get();
            if (source == null || pool.isDestroyed() || !Pools.canSpareOne(source)) {
                close();
            }
        }
    }

    /** Ends a connection that is of no more use although it is alive, which a pool would hand out again. */
    void discard(Connection connection) {
        try {
            if (pool != null) {
                connection.abort(Runnable::run);
            }
        } catch (SQLException | SecurityException unsupported) {
            // The pool replaces it at the end of its life.
        }
    }

    int seconds() {
        return (int) Math.max(1, timeout.toSeconds());
    }

    private void runAndRestore(Connection connection, Work work) throws SQLException, IOException {
        boolean autoCommit = connection.getAutoCommit();
        int networkTimeout = swapNetworkTimeout(connection, 2000 * seconds());
        try {
            connection.setAutoCommit(false);
            work.run(connection);
        } finally {
            try {
                connection.rollback();
                connection.setAutoCommit(autoCommit);
                swapNetworkTimeout(connection, networkTimeout);
            } catch (SQLException broken) {
                // Its next user finds that out.
            }
        }
    }

    /** Against a server that has gone silent, which a query timeout does not cover. */
    private static int swapNetworkTimeout(Connection connection, int millis) throws SQLException {
        try {
            int before = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, millis);
            return before;
        } catch (SQLFeatureNotSupportedException embedded) {
            return 0;
        }
    }

    void close() {
        Connection closing = lasting;
        lasting = null;
        try {
            if (closing != null) {
                closing.close();
            }
        } catch (SQLException broken) {
            // It is of no more use either way.
        }
    }
}
