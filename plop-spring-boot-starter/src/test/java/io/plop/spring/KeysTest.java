package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.ConfigurationException;
import io.plop.Level;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeysTest extends BootRig {

    private static Level levelOf(String name) {
        return Arrays.stream(Level.values())
                .skip(1)
                .filter(log(name)::isEnabled)
                .findFirst()
                .orElse(Level.OFF);
    }

    @Test
    void withNoKeysTheConsoleHasBootsLine() {
        start("spring.application.name: shop");
        log("com.example.shop.orders.internal.OrderService").info("Hello {}", "world");
        log("a").debug("hidden");

        assertThat(output.getOut().strip())
                .matches(
                        "\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}\\.\\d{3}(Z|[-+][\\d:]{5})  INFO \\d+ --- \\[shop] \\[ {11}main] c\\.e\\.shop\\.orders\\.internal\\.OrderService {4}: Hello world");
        assertThat(output.getErr()).isEmpty();
    }

    @Test
    void loggerNamesNeedNoBracketsAndOffNeedsNoQuotes() {
        start("""
                plop:
                  root.level: warn
                  loggers:
                    com.acme.web: debug
                    com.acme.Outer$Inner: trace
                    com.acme.noisy: off
                    "[com.acme.Bracketed]": notice
                    com.acme.billing:
                      level: error
                      appenders: [audit]
                      additivity: false
                  appenders:
                    audit: {type: file, file: "${folder}/audit.log", threshold: info, layout: simple}
                """);
        log("com.acme.billing.Invoice").error("audited");

        assertThat(Stream.of("x", "com.acme.web.Page", "com.acme.Outer$Inner", "com.acme.noisy", "com.acme.Bracketed")
                        .map(KeysTest::levelOf))
                .containsExactly(Level.WARN, Level.DEBUG, Level.TRACE, Level.OFF, Level.NOTICE);
        assertThat(lines("audit.log")).containsExactly("ERROR - audited");
        assertThat(output.getAll()).isEmpty();
    }

    @Test
    void bootsLevelsWinOverPlops() {
        start("""
                plop: {root.level: error, loggers: {a: trace, b: trace}}
                logging: {level: {root: warn, a: info, shop: debug}, group.shop: "c,d"}
                """);

        assertThat(Stream.of("x", "a", "b", "c", "d").map(KeysTest::levelOf))
                .containsExactly(Level.WARN, Level.INFO, Level.TRACE, Level.DEBUG, Level.DEBUG);
    }

    @Test
    void aProfileOverridesValuesListsAndTypes() {
        start(application(), """
                plop:
                  root.appenders: [app, other]
                  appenders:
                    other: {type: console}
                    app: {type: file, file: "${folder}/app.log", layout: {pattern: "%m", lineBreaks: escape}}
                ---
                spring.config.activate.on-profile: dev
                plop:
                  root.appenders: [app]
                  appenders.app: {type: console, layout.pattern: "${mark:>} %m"}
                """, "--spring.profiles.active=dev");
        log("a").info("one\ntwo");

        assertThat(output.getOut()).isEqualTo("> one\\ntwo");
        assertThat(folder.resolve("app.log")).doesNotExist();
    }

    @Test
    void environmentVariablesFindTheirKeysAndClasses() {
        variables.put("PLOP_APPENDERS_MY_APP_LAYOUT_LINE_BREAKS", "escape");
        variables.put("PLOP_APPENDERS_MYAPP_FILE", folder + "/env.log");
        variables.put("PLOP_ROOT_APPENDERS_0", "my-app");
        variables.put("PLOP_LOGGERS_COM_ACME_CHECKOUT", "trace");
        variables.put("PLOP_LOGGERS_COM_ACME_CART_LEVEL", "error");
        variables.put("LOGGING_LEVEL_COM_ACME_STOCK", "debug");
        variables.put("PLOP_SERVICE_HOST", "set by Kubernetes");
        start("""
                plop:
                  loggers: {com.acme.Cart: debug, com.acme.Stock: warn}
                  appenders.my-app: {type: file, file: "${folder}/yaml.log", layout.type: simple}
                """);
        log("a").info("one\ntwo");

        assertThat(lines("env.log")).containsExactly("INFO - one\\ntwo");
        assertThat(output.getAll()).isEmpty();
        assertThat(Stream.of("com.acme.Checkout", "com.acme.Cart", "com.acme.Stock")
                        .map(KeysTest::levelOf))
                .containsExactly(Level.TRACE, Level.ERROR, Level.DEBUG);
    }

    @Test
    void theRootGetsTheBuiltInConsoleAndEveryUnclaimedAppender() {
        start("plop.appenders.app: {type: file, file: '${folder}/app.log', layout: spring-boot}");
        log("a").info("both");

        assertThat(output.getOut()).contains("[           main] a ", ": both");
        assertThat(lines("app.log"))
                .singleElement()
                .asString()
                .contains("[main] a ")
                .endsWith(": both");
    }

    @Test
    void aDeclaredConsoleReplacesTheBuiltInOne() {
        start("plop.appenders.out.type: console");
        log("a").info("once");

        assertThat(output.getOut().lines()).containsExactly("INFO - once");
    }

    @Test
    void keysWithoutATypeAdjustTheBuiltInConsole() {
        start("plop.appenders.console.threshold: warn");
        log("a").info("hidden");
        log("a").warn("shown");

        assertThat(output.getOut().lines())
                .singleElement()
                .asString()
                .contains(" WARN ")
                .endsWith(": shown");
    }

    @Test
    void aFileIsReadBelowTheOtherKeys() {
        write("own.properties", "plop.loggers.a=trace\nplop.loggers.b=${wanted}");
        start("{wanted: debug, plop: {config: '${folder}/own.properties', loggers.a: error}}");

        assertThat(Stream.of("a", "b").map(KeysTest::levelOf)).containsExactly(Level.ERROR, Level.DEBUG);
    }

    @Test
    void mistakesStopStartUpWithAReportAndNoStackTrace() {
        assertThatThrownBy(() -> start("""
                plop:
                  appenders:
                    app:
                      type: file
                      flie: app.log
                  root:
                    level: ${missing}
                  enable: true
                """)).isInstanceOf(ConfigurationException.class);

        assertThat(output.getErr())
                .contains("APPLICATION FAILED TO START")
                .contains(
                        "plop.appenders.app.flie = 'app.log' (application.yml:5): the 'file' appender has no key 'flie'; did you mean 'file'?")
                .contains("plop.root.level = '${missing}' (application.yml:7): Could not resolve placeholder 'missing'")
                .contains("did you mean 'enabled'?");
        assertThat(output.getAll()).doesNotContain("\tat ");
    }

    @Test
    void aFileCannotHoldTheKeysThatOnlySpringReads() {
        write("own.properties", "plop.propagate-context=false");
        assertThatThrownBy(() -> start("plop.config: ${folder}/own.properties"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("plop.propagate-context")
                .hasMessageContaining("has no effect in this file");
    }
}
