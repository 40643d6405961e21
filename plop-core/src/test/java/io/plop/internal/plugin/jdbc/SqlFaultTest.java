package io.plop.internal.plugin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The states and codes are those that each vendor's driver reports. */
class SqlFaultTest {

    @ParameterizedTest
    @CsvSource({
        "MYSQL,01000,1265,OTHER_VALUE",
        "MYSQL,HY000,1366,OTHER_VALUE",
        "MYSQL,HY000,3819,OTHER_VALUE",
        "MYSQL,45000,1644,OTHER_VALUE",
        "MYSQL,HY000,1290,READ_ONLY",
        "MYSQL,HY000,1364,SET_UP",
        "MYSQL,40001,1213,PASSING",
        "ORACLE,72000,12899,TOO_LONG",
        "ORACLE,72000,1461,TOO_LONG",
        "ORACLE,42000,1722,OTHER_VALUE",
        "ORACLE,72000,20001,OTHER_VALUE",
        "ORACLE,23000,1400,NULL_VALUE",
        "ORACLE,99999,16000,READ_ONLY",
        "ORACLE,42000,942,SET_UP",
        "ORACLE,72000,1653,UNKNOWN",
        "OTHER,72000,1017,SET_UP",
        "SQL_SERVER,S0001,2628,TOO_LONG",
        "SQL_SERVER,22001,8152,TOO_LONG",
        "SQL_SERVER,S0001,245,OTHER_VALUE",
        "SQL_SERVER,S0002,8115,OTHER_VALUE",
        "SQL_SERVER,S0002,3906,READ_ONLY",
        "SQL_SERVER,S0002,208,SET_UP",
        "SQL_SERVER,40001,1205,PASSING",
        "OTHER,S0001,18456,SET_UP",
        "POSTGRESQL,57014,0,TIMEOUT",
        "MYSQL,HY000,3024,TIMEOUT",
        "POSTGRESQL,53100,0,PASSING",
        "POSTGRESQL,,0,UNKNOWN"
    })
    void anErrorIsReadByItsVendorsRules(Database database, String state, int code, SqlFault expected) {
        assertThat(SqlFault.of(new SQLException("", state, code), database)).isEqualTo(expected);
    }
}
