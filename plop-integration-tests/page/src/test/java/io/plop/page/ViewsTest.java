package io.plop.page;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.WebApplicationType.SERVLET;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Uses each view as a person would. */
class ViewsTest extends BrowserRig {
    private static final String HOSTILE = "<img src=x onerror=alert(document.title)></pre><script>alert('x')</script>";

    private final Logger log = LoggerFactory.getLogger("com.acme.Orders");

    @TempDir
    Path folder;

    @Test
    void theTailFollowsAndPauses() {
        start();
        open("?logger=com.acme");
        browser.awaitText(".empty", "No event in memory matches");
        log.info("First");
        awaitMessages("First");
        browser.awaitText("figcaption", "1 INFO");

        browser.click("#live", "Live");
        log.warn("Second");
        // The page's own timers would have fired by the end of this one.
        browser.evaluate("new Promise(done => setTimeout(done, 2500))");
        assertThat(browser.texts(".event .message")).containsExactly("First");
        browser.click("#live", "Paused");
        awaitMessages("Second", "First");
        assertThat(browser.console()).isEmpty();
    }

    @Test
    void filtersAreKeptInTheAddress() {
        start();
        log.info("A kettle was sold");
        log.warn("No kettle is left");
        log.warn("No mug is left");
        LoggerFactory.getLogger("org.other.Stock").warn("A kettle is missing");
        open("");

        browser.type("[name=q]", "KETTLE");
        awaitMessages("A kettle is missing", "No kettle is left", "A kettle was sold");
        browser.type("[name=logger]", "com.acme");
        browser.type("[name=level]", "WARN");
        awaitMessages("No kettle is left");
        assertThat(browser.url()).endsWith("view?q=KETTLE&logger=com.acme&level=WARN");

        browser.open(browser.url());
        awaitMessages("No kettle is left");
        assertThat(browser.texts("mark")).containsExactly("kettle");
        browser.click("nav a", "Errors");
        browser.back();
        awaitMessages("No kettle is left");
    }

    @Test
    void aFailedRequestIsTwoClicksAway() throws Exception {
        start();
        for (String order : List.of("A", "B", "C")) {
            assertThat(shop.get("/pay?order=" + order, "*/*").statusCode()).isEqualTo(500);
        }
        open("");

        browser.click("nav a", "Errors");
        browser.awaitText(".cause", "3", "IllegalStateException", "IOException", "Shop.pay", "Order C");
        assertThat(browser.texts(".cause .count")).containsExactly("3");
        browser.click(".cause a", "Latest request");

        browser.awaitText(".trace", "Caused by: java.io.IOException: The bank is down");
        assertThat(browser.texts(".trace .application")).isNotEmpty().allMatch(frame -> frame.contains("Shop.pay"));
        assertThat(browser.texts(".event .message"))
                .startsWith("Asking the bank about order C")
                .noneMatch(message -> message.contains("order B"))
                .anyMatch(message -> message.contains("GET /pay 500"));
        assertThat(browser.console()).isEmpty();
    }

    @Test
    void aTraceIdLeadsToThatTraceAlone() {
        start();
        MDC.put("traceId", "a1");
        log.info("One");
        MDC.put("traceId", "a12");
        log.info("Other");
        MDC.put("traceId", "a1");
        log.info("Two");
        MDC.clear();
        open("?logger=com.acme");
        awaitMessages("Two", "Other", "One");
        browser.click(".event .request", "a1");
        awaitMessages("One", "Two");
    }

    @Test
    void hostileTextStaysTextInEachViewThemeAndWidth() {
        start("logging.file.name=" + folder.resolve("shop.log"), "spring.application.name=<b>shop</b>");
        MDC.setContextMap(Map.of("requestId", "javascript:" + HOSTILE, HOSTILE, HOSTILE));
        LoggerFactory.getLogger("com.acme." + HOSTILE)
                .atError()
                .addKeyValue(HOSTILE, HOSTILE)
                .setCause(new IllegalStateException(HOSTILE))
                .log(HOSTILE + " \u202egnp.exe " + "x".repeat(2000));
        MDC.clear();
        open("");

        for (int width : new int[] {1280, 360}) {
            browser.resize(width);
            browser.click("nav a", "Events");
            browser.click(".event .message", HOSTILE);
            browser.awaitText(".body", HOSTILE + " \\u202egnp.exe", "IllegalStateException: " + HOSTILE);
            assertHarmless();
            browser.click(".body a", "javascript:");
            browser.awaitText("h2", "Request javascript:" + HOSTILE);
            assertHarmless();
            browser.click("nav a", "Errors");
            browser.click(".cause .message", HOSTILE);
            browser.awaitText(".trace", HOSTILE);
            assertHarmless();
            browser.click("nav a", "Volume");
            browser.awaitText(".volume .what", HOSTILE);
            assertHarmless();
            browser.click("nav a", "Files");
            browser.type("[name=q]", "<img src=x", Keys.ENTER);
            browser.awaitText(".record mark", "<img src=x");
            browser.click(".record .message", "<img");
            browser.awaitText(".body", "IllegalStateException: " + HOSTILE);
            assertHarmless();
            browser.click("nav a", "Appenders");
            browser.awaitText(".appenders", "shop.log");
            assertHarmless();
        }
        browser.awaitText("h1", "<b>shop</b>");
        assertThat(background()).isEqualTo("rgb(255, 255, 255)");
        browser.prefer("dark");
        eventually(() -> assertThat(background()).isEqualTo("rgb(20, 23, 28)"));
    }

    @Test
    void aFloodShowsItsNewestEventsAndTheOlderOnesOnDemand() {
        start();
        log.info("Before");
        open("?logger=com.acme");
        awaitMessages("Before");

        IntStream.rangeClosed(1, 20_000).forEach(i -> log.info("Polled {}", i));
        awaitMessages(polled(200));
        browser.click("footer button", "Show older events");
        awaitMessages(polled(400));

        browser.click("nav a", "Volume");
        browser.awaitText(".volume tbody tr:first-child", "Polled {}", "com.acme.Orders", "20,000", "%");
        browser.type("[name=by]", "By logger");
        browser.awaitText(".volume tbody tr:first-child", "com.acme.Orders", "20,001");
        assertThat(browser.console()).isEmpty();
    }

    @Test
    void theFilesAreSearchedPageByPage() {
        start("logging.file.name=" + folder.resolve("shop.log"));
        IntStream.rangeClosed(1, 150).forEach(i -> log.info("Shipped parcel {}", i));
        open("?view=files&q=Shipped");
        browser.awaitText("h2", "100 records");
        browser.click("footer button", "Search on");
        browser.awaitText("footer", "All was searched");
        assertThat(browser.texts(".record")).hasSize(150).first().asString().endsWith("parcel 150");

        browser.type("[name=q]", " nothing", Keys.ENTER);
        browser.awaitText(".empty", "No record has this text");
    }

    @Test
    void anAppenderThatFailsSaysWhy() throws Exception {
        AtomicInteger status = new AtomicInteger(400);
        HttpServer refusing = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        refusing.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(status.get(), -1);
            exchange.close();
        });
        refusing.start();
        try {
            start(
                    "plop.appenders.console.type=console",
                    "plop.appenders.audit.type=http",
                    "plop.appenders.audit.url=http://127.0.0.1:"
                            + refusing.getAddress().getPort(),
                    "plop.root.appenders=console,audit");
            open("?view=appenders");
            browser.awaitText("tr[data-key=console]", "ok");
            browser.awaitText("tr[data-key=audit]", "failing", "400");
            assertThat(browser.texts("tr[data-key=audit] [data-label=Queued]"))
                    .singleElement()
                    .asString()
                    .matches("[1-9]\\d*");
            status.set(204);
            shop.close();
        } finally {
            refusing.stop(0);
        }
    }

    @Test
    void theKeyboardIsEnough() {
        start();
        log.info("Older");
        log.atInfo().addKeyValue("parcel", 7).log("Newer");
        log.info("Newest");
        open("");
        browser.awaitText(".event", "Newest");

        browser.press("/", "ewe");
        eventually(() -> assertThat(browser.url()).endsWith("q=ewe"));
        awaitMessages("Newest", "Newer");
        browser.press(Keys.ESCAPE, "j", "j", Keys.ENTER);
        browser.awaitText(".body", "Newer", "parcel");
        browser.awaitText("#live", "Paused");
        browser.press("p");
        browser.awaitText("#live", "Live");
        browser.press("5");
        browser.awaitText("[aria-current]", "Appenders");
    }

    @Test
    void whatIsEmptyOrWrongSaysWhatToDo() {
        start("management.endpoints.web.exposure.include=logs");
        open("?view=errors");
        browser.awaitText(".empty", "No errors since the start");
        browser.click("nav a", "Files");
        browser.awaitText(".empty", "logging.file.name");
        browser.click("nav a", "Volume");
        browser.awaitText("footer", "expose the plop endpoint");
        assertThat(browser.texts(".volume button")).isEmpty();
        open("?requestId=gone");
        browser.awaitText(".empty", "This request is no longer in memory");
        open("?level=loud");
        browser.awaitText("#problem", "level 'loud'");

        open("");
        browser.awaitText(".event", "Started");
        shop.close();
        browser.awaitText("#problem", "The application does not answer");
        browser.awaitText(".event", "Started");
    }

    private void start(String... properties) {
        shop = new Application(SERVLET, Guard.NONE, properties);
    }

    private void open(String query) {
        browser.open(shop.url("/actuator/logs" + query));
    }

    private static void awaitMessages(String... messages) {
        eventually(() -> assertThat(browser.texts(".event .message")).containsExactly(messages));
    }

    private static String[] polled(int newest) {
        return IntStream.range(0, newest)
                .mapToObj(i -> "Polled " + (20_000 - i))
                .toArray(String[]::new);
    }

    private static Object background() {
        return browser.evaluate("getComputedStyle(document.body).backgroundColor");
    }

    /** No text has become an element or a foreign link, the policy has had nothing to refuse, and all fits the window. */
    private static void assertHarmless() {
        assertThat(browser.texts("main img, body script, body b, a:not([href^='view'])"))
                .isEmpty();
        assertThat(browser.console()).isEmpty();
        assertThat((Long) browser.evaluate("document.documentElement.scrollWidth - innerWidth"))
                .as("The overflow at %s", browser.url())
                .isNotPositive();
    }
}
