package io.plop.internal.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.factory.LogbackPatterns;
import io.plop.testing.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What becomes of the patterns that Logback refuses, or that need a class which Plop does not have. */
class LogbackPatternsTest extends Rig {
    private static final Map<String, String> RULES = Map.of(
            "ip", "com.acme.AddressConverter",
            "crlf", "com.acme.CrlfConverter",
            "safe", "com.acme.MaskingConverter",
            "msg", "com.acme.CardConverter",
            "look", "com.acme.ColorConverter",
            "app", "org.springframework.boot.logging.logback.ApplicationNameConverter",
            "stack", "net.logstash.logback.stacktrace.ShortenedThrowableConverter");

    private final LogbackPatterns file = new LogbackPatterns(
            "shop", Map.of("APPLICATION_NAME", "till", "odd", "%m) \\ ${x} '\"}")::get, RULES, Set.of("WHO"));
    private final List<String> problems = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();

    private String printed(String pattern) {
        layout(
                "pattern",
                Map.of(
                        "pattern",
                        file.translate(pattern, problems::add, refusals::add),
                        "dialect",
                        "logback",
                        "timezone",
                        "UTC"));
        log.info("hello");
        return out();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            %p %mesage| => INFO | => at character 4, %mesage is not a conversion word; did you mean 'message'?
            [%-4e] %m => [    ] hello => %e is not a conversion word
            %bold(%p) %m => INFO hello => %bold is not a conversion word
            50% %m => 50% hello => at character 3, a conversion word must follow %
            %p %(%m => INFO hello => the ( is never closed
            %p{x %m => INFO{x hello => the { is never closed
            %p{'x} %m => INFO{'x} hello => the quote is never closed
            c:\\logs %m => c:\\logs hello => a backslash must be followed
            %p(%c{0}) %m => INFO(Shop) hello => %p takes nothing in parentheses
            %-5-p %m => INFO hello => '-5-' is not a width
            %c{1.} %m => com.acme.Shop hello => '1.' is not a number
            %d{HH, Nowhere/Town} %m => 03 hello => 'Nowhere/Town' is not a time zone
            %d{bbb, Asia/Tokyo} => 2024-07-04 12:05:09,007 => 'bbb' is not a date format
            %replace(%m) => hello => %replace takes
            %m%stack{0} => hello => '0' is not full, short or a number from 1 up
            %m%stack{1,2,3,'('} => hello => '(' is not a regular expression
            """)
    void theRestStillPrints(String pattern, String expected, String problem) {
        assertThat(printed(pattern)).isEqualTo(expected);
        assertThat(problems).singleElement().asString().contains(problem).hasLineCount(1);
        assertThat(refusals).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            %replace(%m){'(', ''} => Unclosed group
            %replace(%m){l, $2} => No group 2
            %m%ex{full, WHO} => %ex asks WHO
            %m%caller{0, WHO} => %caller asks WHO
            [%3ip] %m => com.acme.AddressConverter, which prints %ip
            %red(%crlf(%m){red}) => com.acme.CrlfConverter
            %look(%m){red} => com.acme.ColorConverter
            %p %msg => com.acme.CardConverter
            %p %safe => com.acme.MaskingConverter
            """)
    void whatWouldLoseAMaskOrAValueIsRefused(String pattern, String reason) {
        file.translate(pattern, problems::add, refusals::add);

        assertThat(refusals).singleElement().asString().contains(reason).hasLineCount(1);
        assertThat(problems).isEmpty();
    }

    @Test
    void whatIsFilledInIsText() {
        assertThat(printed("%cn %app %applicationName %property{odd}|%esb{odd}"))
                .isEqualTo("shop till till %m) \\ ${x} '\"}|[%m) \\ ${x} '\"}] ");
        assertThat(problems).isEmpty();
    }

    @Test
    void anyOtherPropertyIsLookedUpForEachEvent() {
        assertThat(printed("%property{shop.till}")).isEqualTo("null");
        System.setProperty("shop.till", "7\nERROR");
        try {
            log.info("");
        } finally {
            System.clearProperty("shop.till");
        }

        assertThat(out()).isEqualTo("7\n\tERROR");
    }

    @Test
    void anOrdinaryPatternStaysAsItIs() {
        String pattern = "%clr(%d{yyyy-MM-dd'T'HH:mm}){faint} [%-15.15t] %highlight(%5p) (%F:%L\\) %X{id:-none} %m%n";

        assertThat(file.translate(pattern, problems::add, refusals::add)).isEqualTo(pattern);
    }

    @Test
    void nothingIsTooEmptyOrTooDeep() {
        assertThat(printed("")).isEmpty();
        assertThat(printed("%(".repeat(5000) + "%m")).endsWith("hello");
    }

    @Test
    void onlyTheRulesAndEvaluatorsInUseCount() {
        file.translate("%app %stack %ex{full, sun.reflect}", problems::add, refusals::add);

        assertThat(refusals).isEmpty();
        assertThat(problems).isEmpty();
    }
}
