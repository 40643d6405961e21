package io.plop.internal.plugin.jdbc;

import java.util.stream.Stream;
import javax.sql.DataSource;

/** What a connection pool tells of itself. JDBC has no interface for that, so the usual pools' getters are asked. */
final class Pools {
    /** The application keeps two connections, as a transaction inside another needs. */
    private static final int LEAST_SIZE = 3;

    private Pools() {}

    /** Whether one connection may stay out for good, without starving the application or being reported as a leak. */
    static boolean canSpareOne(DataSource pool) {
        // HikariCP, Tomcat, DBCP, and Oracle's UCP or c3p0.
        return Stream.of("getMaximumPoolSize", "getMaxActive", "getMaxTotal", "getMaxPoolSize")
                        .anyMatch(getter -> number(pool, getter) >= LEAST_SIZE)
                && number(pool, "getLeakDetectionThreshold") == 0;
    }

    private static long number(DataSource pool, String getter) {
        try {
            return pool.getClass().getMethod(getter).invoke(pool) instanceof Number number ? number.longValue() : 0;
        } catch (ReflectiveOperationException anotherPool) {
            return 0;
        }
    }
}
