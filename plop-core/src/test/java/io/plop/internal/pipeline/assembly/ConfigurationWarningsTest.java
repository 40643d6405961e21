package io.plop.internal.pipeline.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Configurations that start, and are hardly what was meant. */
class ConfigurationWarningsTest extends Rig {
    private void keys(String keys) {
        configure("plop." + keys.replace(" & ", "\nplop.").replace("~", "appenders.a."));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            root.appenders= => errors that reach the root logger go nowhere: it has no appender
            root.appenders=[] => it has no appender
            root.level=fatal => nothing below FATAL is logged
            threshold=critical => nothing below CRITICAL is logged
            ~type=console & ~threshold=off => appender 'a' takes none, as its threshold is OFF
            ~type=console & ~filters[0]=level-range & ~filters[0].max=warn => the level-range filter at plop.appenders.a.filters[0]
            root.filters=deny-all => the deny-all filter at plop.root.filters
            loggers.com.acme.additivity=false => errors of logger 'com.acme', which has additivity: false, go nowhere
            loggers.com.acme.threshold=error => is about a logger named 'com.acme.threshold', as a logger has no key 'threshold'
            loggers.com.acme.enabled=false => has no key 'enabled'
            loggers.com.acme.priority=info => has no key 'priority'
            loggers.level.com.acme=info => write plop.loggers.<name>.level
            loggers[com.*.web]=info => matches no logger
            loggers.COM.ACME=info => the letter case of a logger's name counts
            ~type=console & ~layout.pattern=%d{d/m/Y} => prints the minute where the month belongs; write MM, as in yyyy-MM-dd, or PHP's letters
            ~type=console & ~layout.pattern=%-30date{yyyy-mm-dd HH:mm} => prints the minute where the month belongs
            ~type=console & ~layout.pattern=%d{HH:MM:ss} => prints the month where the minute belongs
            ~type=console & ~layout.pattern=%d{HH:mm:SS} => prints a fraction where the second belongs
            ~type=console & ~layout.pattern=%d{"yyyy-MM-DD", UTC} => prints the day of the year
            ~type=console & ~layout.pattern=%d{%Y-%m-%d} => has the conversions of strftime
            ~type=console & ~layout.pattern=%d & ~layout.date-format=Y-m-d => prints the minute
            ~type=console & ~layout.pattern=%d{yyyy-MM-dd} & ~layout.dialect=log4php => has Java's letters
            ~type=console & ~layout.pattern=%d{H:i}{UTC} & ~layout.dialect=log4php => set the layout's timezone
            ~type=console & ~layout.pattern=%d{ISO8601}{GMT+1} => {GMT+1} is only text, and no time zone as in Log4j; write %d{ISO8601, GMT+1}
            ~type=console & ~layout=percent & ~layout.date-format=YYYY-MM-dd => has the year of the week
            ~type=console & ~layout=json & ~layout.members[0]=timestamp & ~layout.members[0].date-format=Y-m-d => prints the minute
            ~type=file & ~file=${folder}/%d{yyyy-ww}.log => has the calendar's year beside a week
            ~type=rolling-file & ~archive=${folder}/%d{Ymd}.log => prints the minute
            ~type=daily-file & ~file=${folder}/%s.log & ~date-pattern=yyyyMMdd & ~dialect=log4php => has Java's letters
            """)
    void isOneWarning(String keys, String why) {
        keys(keys);

        assertThat(err().lines()).singleElement().asString().contains(why);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "root.level=off",
                "~type=discard",
                "loggers.com.acme.additivity=false & loggers.com.acme.level=off",
                "loggers.com.acme=fatal",
                "~type=console & ~filters[0]=name & ~filters[0].name=com.acme",
                "~type=console & ~filters[0]=marker & ~filters[0].marker=A & ~filters[1]=deny-all",
                "loggers[com.acme.threshold]=error & loggers.com.acme.Priority=warn",
                "~type=console & ~layout.pattern=%d{HH:mm:ss,SSS} %d{YYYY-'W'ww-e} %d{mm:ss} %d{yyyy-DDD} %d{dd HH:mm} %d{DATE}{%X}",
                "~type=console & ~layout.pattern=%d{Y-m-d H:i:s} %d{ISO8601} & ~layout.dialect=log4php",
                "~type=daily-file & ~file=${folder}/%d{yyyy}/%s & ~dialect=log4php & ~layout.pattern=%d{yyyy-MM-dd}"
            })
    void isNoWarning(String keys) {
        keys(keys);

        assertThat(err()).isEmpty();
    }

    @Test
    void anUpdateThatTakesTheLastAppenderSaysSo() {
        appender("console");
        update(config -> config.removeAppender("a"));

        assertThat(err()).contains("errors that reach the root logger go nowhere");
    }

    @Test
    void aStarStandsForAllBelowAPackage() {
        keys("loggers.*=error & loggers.com.*=info & ~type=console & ~filters[0]=name & ~filters[0].name=com.acme.*");
        log.info("shown");
        engine.logger("com.other").info("filtered");
        engine.logger("org").warn("below the root's level");

        assertThat(out()).isEqualTo("INFO - shown\n");
    }

    @Test
    void anAppendersNameMayHaveDots() {
        configure("""
                plop.appenders.app.type=console
                plop.appenders.app.layout.type=simple
                plop.appenders.app.audit.type=console
                plop.appenders.app.audit.layout.pattern=audit %m%n
                plop.appenders.error.file.type=file
                plop.appenders.error.file.file=${folder}/error.log
                plop.root.appenders=app, app.audit, error.file
                """);
        log.error("x");

        assertThat(out()).isEqualTo("ERROR - x\naudit x\n");
        assertThat(read("error.log")).isEqualTo("ERROR - x\n");
    }
}
