package io.plop.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.WebApplicationType.SERVLET;

import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;

/** Where the page is served and where it is not. These tests need no browser. */
class ServingTest {
    private static final String BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";

    @ParameterizedTest
    @CsvSource({
        "SERVLET, spring.mvc.servlet.path=/api, /api/actuator/logs",
        "REACTIVE, spring.webflux.base-path=/api, /api/actuator/logs"
    })
    void aBrowserIsLedToThePageAndOthersGetData(WebApplicationType type, String property, String logs)
            throws Exception {
        try (Application shop = new Application(type, Guard.NONE, property)) {
            HttpResponse<String> redirect = shop.get(logs + "?q=a%20b", BROWSER);
            assertThat(redirect.statusCode()).isEqualTo(302);
            assertThat(redirect.headers().firstValue("Location")).hasValue("logs/view?q=a%20b");
            assertThat(shop.get(logs, "*/*").body()).contains("\"events\"");

            HttpResponse<String> page = shop.get(logs + "/view", BROWSER);
            assertThat(page.body()).contains("view/main.js");
            assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                    .doesNotContain("unsafe");
            assertThat(shop.get(logs + "/view/main.js", "*/*").headers().firstValue("Content-Type"))
                    .hasValue("text/javascript;charset=UTF-8");
            assertThat(shop.get(logs + "/view/Page.class", "*/*").statusCode()).isEqualTo(404);
            assertThat(shop.get(logs + "/view/absent.js", "*/*").statusCode()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SERVLET", "REACTIVE"})
    void withAManagementPortThePageIsOnlyThere(WebApplicationType type) throws Exception {
        try (Application shop = new Application(
                type,
                Guard.NONE,
                "management.server.port=0",
                "management.server.address=127.0.0.1",
                "management.endpoints.web.base-path=/manage",
                "management.endpoints.web.path-mapping.logs=ops/log")) {
            assertThat(shop.get("/manage/ops/log/view", BROWSER).statusCode()).isEqualTo(200);
            assertThat(shop.get("/manage/ops/log/view/settings", "*/*").body())
                    .isEqualTo("application=shop&plop=..%2F..%2Fplop");
            assertThat(shop.send("http://127.0.0.1:" + shop.port() + "/manage/ops/log/view", BROWSER)
                            .statusCode())
                    .isEqualTo(404);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plop.logs.enabled=false",
                "management.endpoints.web.exposure.exclude=logs",
                "management.endpoint.logs.access=none"
            })
    void withoutTheEndpointThereIsNoPage(String property) throws Exception {
        try (Application shop = new Application(SERVLET, Guard.NONE, property)) {
            assertThat(shop.get("/actuator/logs", BROWSER).statusCode()).isEqualTo(404);
            assertThat(shop.get("/actuator/logs/view", BROWSER).statusCode()).isEqualTo(404);
            assertThat(shop.get("/actuator/logs/view/main.js", "*/*").statusCode())
                    .isEqualTo(404);
        }
    }

    @Test
    void levelsAreNotOfferedWhereTheyCannotBeSet() throws Exception {
        try (Application shop = new Application(SERVLET, Guard.NONE, "management.endpoint.plop.access=read-only")) {
            HttpResponse<String> settings = shop.get("/actuator/logs/view/settings", "*/*");
            assertThat(settings.statusCode()).isEqualTo(200);
            assertThat(settings.body()).isEqualTo("application=shop");
        }
    }
}
