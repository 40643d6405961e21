package io.plop.internal.layout.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import io.plop.testing.Throwables;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code stack-trace.*} keys. That their text equals the add-on's is tested beside Logback. */
class ShortTracesTest extends Rig {

    private void layoutWith(String keys) {
        configure("plop.appenders.out.type=console\n"
                + keys.replaceAll("(?m)(^|; )(?=.)", "\nplop.appenders.out.layout."));
    }

    private String logged() {
        log.error("failed", Throwables.couldNotSave());
        return out();
    }

    @Test
    void theKeysTogether() {
        layoutWith("""
                type=simple
                stack-trace.root-first=true
                stack-trace.exclude=OrderService
                stack-trace.class-name-length=0
                stack-trace.max-length=260
                """);

        assertThat(logged()).isEqualTo("""
                ERROR - failed
                IOException: disk "full"
                \tat Store.write(Store.java:7)
                \t... 1 frames excluded
                \t... 2 common frames omitted
                Wrapped by: IllegalStateException: could not save
                \tat OrderService.save(OrderService.java:57)
                \tat OrderService.place(OrderService.java:42)
                \tat Main.m...
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type=simple",
                "type=ttcc",
                "type=percent",
                "type=xml",
                "type=html",
                "type=html; pattern=%m",
                "pattern=%m",
                "pattern=%m; dialect=logback",
                "pattern=%m%ex; dialect=log4php",
                "pattern=%ex",
                "pattern=%wEx",
                "pattern=%shortEx"
            })
    void everyLayoutAndWordTakesThem(String layout) {
        layoutWith(layout + "; stack-trace.root-first=true; stack-trace.max-depth=1");

        assertThat(logged())
                .containsSubsequence("Store.write", "3 frames truncated", "Wrapped by: java.lang.IllegalState")
                .doesNotContain("Main.main");
    }

    @Test
    void aWordsOwnOptionsLieOverTheKeys() {
        layoutWith("pattern=%rEx{2, OrderService}; stack-trace.max-depth=1; stack-trace.omit-common-frames=false");

        assertThat(logged()).startsWith("""
                java.io.IOException: disk "full"
                \tat com.example.Store.write(Store.java:7)
                \t... 2 frames excluded
                \tat com.example.Main.main(Main.java:10)
                """);
    }

    @Test
    void aTraceOnOneLineStillEndsItsRecord() {
        layoutWith("type=simple; stack-trace.line-separator=|");

        assertThat(logged()).hasLineCount(2).endsWith("omitted|\n");
    }

    @Test
    void aMessageIsMaskedAndCannotForgeARecord() {
        configure("""
                plop.masking.patterns=\\\\d{16}
                plop.appenders.out.type=console
                plop.appenders.out.layout.pattern=%shortEx
                """);
        log.error("", Throwables.at(new Error("card 4111111111111111\nINFO paid")));

        assertThat(out()).doesNotContain("4111").endsWith("\n\tINFO paid\n");
    }

    @Test
    void aCutFallsBetweenCharacters() {
        for (int length = 1; length < 30; length++) {
            layout("pattern", Map.of("pattern", "%ex", "stack-trace.max-length", length));
            log.error("", new Error("é😀日😀".repeat(9)));

            assertThat(out()).doesNotContain("\uFFFD").endsWith("...\n").hasSizeLessThanOrEqualTo(Math.max(4, length));
        }
    }

    @Test
    void anItemOfAListMayHaveAComma() {
        layout("simple", Map.of("stack-trace.truncate-after", List.of("Order.{1,7}\\.save")));

        assertThat(logged()).doesNotContain("OrderService.place");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            type=simple; stack-trace.max-depth=0 => must be at least 1, or -1 for no limit
            pattern=%m; stack-trace.exclude=a( => 'a(' is not a regular expression: Unclosed group
            type=xml; stack-trace.root-frist=true => root-first
            type=percent; python-like=true; stack-trace.max-depth=1 => does not go with 'stack-trace'
            type=percent; python-like=true; stack-trace.exclude=a => does not go with 'stack-trace'
            type=html; pattern=%mesage => did you mean 'message'?
            type=html; pattern=%m; dialect=log4php => must be java or logback
            """)
    void refuses(String keys, String why) {
        assertThat(mistakes(() -> layoutWith(keys))).singleElement().asString().contains(why);
    }
}
