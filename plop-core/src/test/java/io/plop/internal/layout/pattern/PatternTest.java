package io.plop.internal.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import io.plop.testing.Throwables;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class PatternTest extends Rig {

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            %p %le %level %m %msg %message => INFO INFO INFO hello hello hello
            [%7p] [%-7p] [%.3m] [%.-3m] [%-6.-2m] => [   INFO] [INFO   ] [llo] [hel] [he]
            [%-12(%p %m)] => [INFO hello  ]
            %c{30} %c{29} %c{26} => com.example.shop.OrderService c.example.shop.OrderService c.e.shop.OrderService
            %c{5} %c{0} => c.e.s.OrderService OrderService
            %d => 2024-07-04T03:05:09.007Z
            %d{ISO8601} %d{STRICT} => 2024-07-04 03:05:09,007 2024-07-04T03:05:09,007
            %d{HH:mm:ss,SSS} %d{"ss,S"} %d{SSSSSS 'S'} %d{n} => 03:05:09,007 09,0 007123 S 7123456
            %d{'at' HH} => at 03
            %d{HH:mm XXX, Asia/Kolkata} %d{MMMM, UTC, de} => 08:35 +05:30 Juli
            %ep %epoch{seconds} %ms => 1720062309007 1720062309 123
            \\(%p\\) \\% %m\\_s 100%% (%p) => (INFO) % hellos 100% (INFO)
            %replace(%m %p){'l+(o)', '<$1>'} => he<o> INFO
            %clr(%p){red}%m %esb(%m)%esb(%X{none})| => INFOhello [hello] |
            %correlationId{a(2),b(3)}| => [      ] |
            %prefix(%p %X{k:-v}) => level=INFO k=v
            %property{java.io.nothing}%cn %lsn => default 1
            """)
    void prints(String pattern, String expected) {
        pattern(pattern);
        engine.logger("com.example.shop.OrderService").info("hello");

        assertThat(out()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            %p %mesage => at character 4, %mesage is not a conversion word; did you mean 'message'?
            50% done => at character 3, a conversion word must follow %
            %red(%m => at character 1, the ( is never closed
            %d{HH => at character 3, the { is never closed
            %d{HH:mm:ss.bbb} => is not a date format
            %d{HH, Europe/Pariss} => 'Europe/Pariss' is not a time zone; did you mean 'Europe/Paris'?
            %level{lowerCase=true} => %level has no use for the option 'lowerCase=true'
            %highlight => needs a pattern in parentheses
            %c{x} => 'x' is not a number
            %-.5.m => is not a width
            %replace(%m){'a', '$2'} => No group 2
            %replace(%m){'(', ''} => Unclosed group
            a\\q => at character 2, a backslash must be followed
            """)
    void refuses(String pattern, String why) {
        assertThat(mistakes(() -> pattern(pattern)))
                .singleElement()
                .asString()
                .contains("layout.pattern")
                .contains(why);
    }

    @Test
    void whatIsRememberedStaysRightForOtherLevelsLoggersAndSeconds() {
        pattern("%d{ss.SSS} %-5p %highlight(%c{0}) %t;");
        String thread = Thread.currentThread().getName();
        log.info("");
        clock.advance(Duration.ofMillis(999));
        engine.logger("Other").error("");
        log.info("");

        assertThat(out().replace(thread, "T").replace('\033', '^'))
                .isEqualTo(
                        "09.007 INFO  ^[34mShop^[0;39m T;10.006 ERROR ^[1;31mOther^[0;39m T;10.006 INFO  ^[34mShop^[0;39m T;");
    }

    @Test
    void widthsCountCodePoints() {
        pattern("[%.-2m][%.2m][%4m]");
        log.info("é😀日");

        assertThat(out()).isEqualTo("[é😀][😀日][ é😀日]");
    }

    @Test
    void aBareDateTakesTheLayoutsFormatAndZone() {
        layout("pattern", Map.of("date-format", "dd HH:mm", "timezone", "America/New_York"));
        log.info("hello");

        assertThat(out()).isEqualTo("03 23:05 INFO  com.acme.Shop hello\n");
    }

    private String trace(String pattern) {
        pattern(pattern);
        log.error("failed", Throwables.couldNotSave());
        return out();
    }

    @Test
    void aThrowableIsPrintedUnlessThePatternSaysOtherwise() {
        assertThat(trace("%m")).isEqualTo(trace("%m%n%ex")).isEqualTo("""
                failed
                java.lang.IllegalStateException: could not save
                \tat com.example.OrderService.save(OrderService.java:57)
                \tat com.example.OrderService.place(OrderService.java:42)
                \tat com.example.Main.main(Main.java:10)
                \tSuppressed: java.lang.IllegalArgumentException: close failed
                \t\tat com.example.Store.close(Store.java:19)
                \t\tat com.example.OrderService.save(OrderService.java:56)
                \t\t... 2 common frames omitted
                Caused by: java.io.IOException: disk "full"
                \tat com.example.Store.write(Store.java:7)
                \tat com.example.OrderService.save(OrderService.java:55)
                \t... 2 common frames omitted
                """);
        assertThat(trace("%m%nopex")).isEqualTo("failed");
        assertThat(trace("%ex{short}")).hasLineCount(6);
        assertThat(trace("%ex{full, OrderService}")).contains("\tat com.example.Main.main(Main.java:10) [2 skipped]\n");
        assertThat(trace("%rEx"))
                .startsWith("java.io.IOException")
                .contains("Wrapped by: java.lang.Ill", "(Main.java:10) ~[na:na]");
    }

    @Test
    void aLineBreakInsideAColourEndsTheLine() {
        assertThat(trace("%red(%cyan(%m%n))").replaceAll("\033\\[[\\d;]*m", "")).isEqualTo(trace("%m%n"));

        layout("pattern", Map.of("pattern", "%red(%m%n)", "line-breaks", "escape"));
        log.info("a\nb");

        assertThat(out()).isEqualTo("\033[31ma\\nb\033[0;39m\n");
    }

    @Test
    void anHtmlTableEscapesAllThatIsLoggedOrConfigured() {
        layout("html", Map.of("pattern", "<i>%X{<i>}%X%t%c%m%ex", "title", "<i>"));
        MDC.put("<i>", "<i>");
        Throwable thrown = new Error("<i>");
        thrown.setStackTrace(new StackTraceElement[] {new StackTraceElement("<i>", "<i>", "<i>", 1)});
        engine.logger("<i>").error("<i>", thrown);

        assertThat(out()).doesNotContain("<i>").contains("<td class=\"Message\">&lt;i&gt;</td>");
    }

    @Test
    void callerListsFramesFromTheCallDown() {
        pattern("%L %caller{2}");
        log.info("");

        assertThat(out()).matches("\\d+ Caller\\+0\t at .*callerListsFramesFromTheCallDown.*\nCaller\\+1\t at .*\n");
    }
}
