package io.plop.requests;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.WebApplicationType.REACTIVE;
import static org.springframework.boot.WebApplicationType.SERVLET;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.asyncDispatch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.coyote.CloseNowException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.MDC;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;

/** Runs on Tomcat as {@code SERVLET}, and on Netty as {@code REACTIVE}. */
class ClosingEventTest extends AppRig {
    private static final String ALL = "plop.requests.log=all";
    private static final String DEBUG = "plop.debug-on-error.loggers=shop";
    private static final String PROPAGATE = "spring.reactor.context-propagation=auto";
    private static final String LOGIN = "Basic " + Base64.getEncoder().encodeToString("user:pw".getBytes(US_ASCII));
    private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

    @ParameterizedTest
    @CsvSource({
        "SERVLET, plain callable mono, none",
        "SERVLET, plain callable mono, actuator",
        "REACTIVE, plain mono, none",
        "REACTIVE, plain mono, actuator"
    })
    void eachRequestEndsInOneEventThatSaysWhyItFailed(WebApplicationType type, String styles, String feature)
            throws Exception {
        start(type, Shop.class, List.of(feature), ALL, DEBUG, PROPAGATE);
        Map<String, Integer> statuses = Map.of(
                "works",
                200,
                "refuses",
                409,
                "throws",
                500,
                "handled",
                501,
                "advised",
                502,
                "gives-up",
                503,
                "answers",
                504);
        for (String style : List.of(styles.split(" "))) {
            for (String how : statuses.keySet()) {
                int status = statuses.get(how);
                HttpResponse<String> response = call("GET", "/" + style + "/" + how + "?q=private");
                assertThat(response.statusCode()).isEqualTo(status);
                Line closing = closingOf(idOf(response));

                assertThat(closing.message()).matches("GET /" + style + "/\\{how} " + status + " in \\d+ ms");
                assertThat(closing.members())
                        .containsEntry("level", status >= 500 ? "ERROR" : "INFO")
                        .containsEntry("http.request.method", "GET")
                        .containsEntry("http.route", "/" + style + "/{how}")
                        .containsEntry("url.path", "/" + style + "/" + how)
                        .containsEntry("http.response.status_code", status)
                        .containsEntry("event.outcome", status >= 500 ? "failure" : "success")
                        .containsEntry("client.address", "127.0.0.1")
                        .containsEntry("order", how);
                assertThat(closing.members().get("event.duration")).isInstanceOf(Number.class);
                assertThat(closing.members().toString()).doesNotContain("private");
                List<Line> lines = linesOf(idOf(response));
                assertThat(lines).anyMatch(line -> line.message().equals("working on " + how));
                assertThat(lines.stream().anyMatch(line -> line.message().equals("detail of " + how)))
                        .isEqualTo(status >= 500);
                if (status >= 500 && status != 504) {
                    assertThat(closing.text("stack_trace"))
                            .contains("cause of " + how, "Shop.end(")
                            .doesNotContain("java.lang.Thread.run", "LogScope");
                } else {
                    assertThat(closing.text("stack_trace")).isNull();
                }
                if (feature.equals("actuator")) {
                    assertThat(lines).allMatch(line -> idOf(response).equals(line.text("traceId")));
                }
            }
        }
        context.close();

        assertThat(lines(Line::closes))
                .hasSize(statuses.size() * List.of(styles.split(" ")).size());
        assertThat(lines(line -> !line.closes() && line.text("level").equals("ERROR")))
                .as("the container's reports")
                .isNotEmpty()
                .allSatisfy(line ->
                        assertThat(line.members()).containsKey("requestId").doesNotContainKey("stack_trace"));
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void theIdIsTheCallersIfPlainAndElseTheTraceId(WebApplicationType type) throws Exception {
        start(type, Shop.class, List.of("actuator"), ALL, PROPAGATE);
        String parent = "00-" + TRACE + "-00f067aa0ba902b7-01";

        assertThat(idOf(call("GET", "/plain/works", "traceparent", parent, "X-Request-Id", "mine-1")))
                .isEqualTo("mine-1");
        assertThat(closingOf("mine-1").text("traceId")).isEqualTo(TRACE);
        for (String bad : List.of("x".repeat(65), "odd id", "<odd>", "odd\"", "")) {
            assertThat(idOf(call("GET", "/plain/works", "traceparent", parent, "X-Request-Id", bad)))
                    .isEqualTo(TRACE);
        }
        context.close();
        assertThat(file()).noneMatch(line -> line.contains("odd") || line.contains("xxxx"));
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void actuatorsPathsAreLeftOutAndSecretsAreMasked(WebApplicationType type) throws Exception {
        start(type, Shop.class, List.of("actuator"), ALL, PROPAGATE);
        assertThat(call("GET", "/actuator/health").statusCode()).isEqualTo(200);

        assertThat(closingOf(idOf(call("GET", "/nothing;jsessionid=hunter2"))).message())
                .startsWith("GET /nothing 404 in");
        assertThat(closingOf(idOf(call("GET", "/plain/leaks"))).text("stack_trace"))
                .contains("password=");
        context.close();
        assertThat(lines(Line::closes)).hasSize(2);
        assertThat(file()).noneMatch(line -> line.contains("hunter2"));
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void anExcludedPathHasAnEventOnlyIfItFails(WebApplicationType type) throws Exception {
        start(type, Shop.class, List.of(), ALL, "plop.requests.exclude=/plain/**", "plop.requests.id-header=Ray");
        assertThat(call("GET", "/plain/works", "Ray", "r1").headers().allValues("Ray"))
                .containsExactly("r1");
        call("GET", "/plain/throws", "Ray", "r2");

        assertThat(closingOf("r2").text("stack_trace")).contains("cause of throws");
        context.close();
        assertThat(linesOf("r1")).noneMatch(Line::closes);
    }

    @Test
    void anExceptionThatOnlyLooksLikeAHangUpIsAFailure() throws Exception {
        start(REACTIVE, Shop.class, List.of(), ALL);

        assertThat(closingOf(idOf(call("GET", "/plain/truncated"))).text("stack_trace"))
                .contains("cause of truncated");
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void aRefusedRequestHasTheStatusThatItsClientSaw(WebApplicationType type) throws Exception {
        start(type, Shop.class, List.of("security"), ALL, PROPAGATE, "spring.security.user.password=pw");

        for (String method : List.of("GET", "POST")) {
            HttpResponse<String> refused = call(method, "/plain/works");
            assertThat(refused.statusCode()).isIn(302, 401, 403);
            assertThat(closingOf(idOf(refused)).members())
                    .containsEntry("http.request.method", method)
                    .containsEntry("url.path", "/plain/works")
                    .containsEntry("http.response.status_code", refused.statusCode())
                    .doesNotContainKey("user.name");
        }
        assertThat(closingOf(idOf(call("GET", "/mono/works", "Authorization", LOGIN)))
                        .members())
                .containsEntry("http.response.status_code", 200)
                .containsEntry("user.name", "user");
    }

    @Import(Shop.class)
    static class Closed {
        @Bean
        SecurityFilterChain denyAll(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().denyAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @Test
    void aUserWhoIsRefusedIsNamed() throws Exception {
        start(SERVLET, Closed.class, List.of("security"), ALL, "spring.security.user.password=pw");

        assertThat(closingOf(idOf(call("GET", "/plain/works", "Authorization", LOGIN)))
                        .members())
                .containsEntry("http.response.status_code", 403)
                .containsEntry("user.name", "user");
    }

    @Import(Shop.class)
    static class Functional {
        @Bean
        RouterFunction<ServerResponse> routes() {
            return RouterFunctions.route()
                    .GET("/function/{id}", request -> Mono.error(new ArithmeticException("cause of function")))
                    .build();
        }
    }

    @Test
    void aFunctionsExceptionIsSeenBeforeAnAdviceTakesIt() throws Exception {
        start(REACTIVE, Functional.class, List.of(), ALL);
        Line closing = closingOf(idOf(call("GET", "/function/1")));

        assertThat(closing.message()).startsWith("GET /function/{id} 502 in");
        assertThat(closing.text("stack_trace")).contains("cause of function");
    }

    private static String requestFor(String path, String id) {
        return "GET " + path + " HTTP/1.1\r\nHost: shop\r\nX-Request-Id: " + id + "\r\n\r\n";
    }

    private Socket send(String path, String id) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port());
        socket.setSoLinger(true, 0);
        socket.getOutputStream().write(requestFor(path, id).getBytes(US_ASCII));
        return socket;
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void aStreamFailsIfItThrowsAndNotIfItsClientHangsUp(WebApplicationType type) throws Exception {
        start(type, Shop.class, List.of(), ALL, PROPAGATE);
        try (Socket socket = send("/stream", "gone")) {
            // Well into the stream: Tomcat may never complete a request whose client leaves during its first dispatch.
            assertThat(socket.getInputStream().readNBytes(2048)).hasSize(2048);
        }
        assertThat(closingOf("gone").members())
                .containsEntry("level", "INFO")
                .containsEntry("http.response.status_code", 200);

        try (Socket socket = send("/breaks", "broken")) {
            assertThat(socket.getInputStream().read()).isPositive();
            context.getBean(Shop.class).waiting.release();
            assertThat(closingOf("broken").text("stack_trace")).contains("cause of breaks");
        }
        context.close();
        assertThat(lines(line -> line.text("stack_trace") != null)).hasSize(1);
    }

    @RestController
    @EnableAutoConfiguration
    static class Exports {
        @GetMapping("/export")
        void export(HttpServletResponse response) throws IOException {
            response.getOutputStream().print("first row");
            response.flushBuffer();
            throw new IllegalStateException("cause of export");
        }

        @GetMapping("/relay")
        void relay(HttpServletResponse response) throws IOException {
            response.flushBuffer();
            throw new ResourceAccessException("copying", new AsyncRequestNotUsableException("the client has left"));
        }

        /** Boot's error page then fails, as it cannot write this type. */
        @GetMapping("/events")
        void events(HttpServletResponse response) throws IOException {
            response.setContentType("text/event-stream");
            response.flushBuffer();
            throw new CloseNowException("the client has left");
        }

        @ExceptionHandler
        String sorry(RuntimeException failure) {
            return "sorry";
        }
    }

    @Test
    void aHandledExceptionFailsAnAnswerThatHasBegunUnlessTheClientHasLeft() throws Exception {
        start(SERVLET, Exports.class, List.of(), ALL);
        Line closing = closingOf(idOf(call("GET", "/export")));

        assertThat(closing.members()).containsEntry("level", "ERROR").containsEntry("http.response.status_code", 200);
        assertThat(closing.text("stack_trace")).contains("cause of export");
        assertThat(closingOf(idOf(call("GET", "/relay"))).members()).containsEntry("level", "INFO");
        try (Socket socket = send("/events", "left")) {
            assertThat(socket.getInputStream().read()).isPositive();
            assertThat(closingOf("left").members()).containsEntry("level", "INFO");
        }
    }

    /** Tomcat never completes the second of two such requests if it finds that one waiting. */
    @Test
    void twoAsynchronousErrorsOnOneConnectionBothEnd() throws Exception {
        start(SERVLET, Shop.class, List.of(), ALL);
        String both = requestFor("/mono/refuses", "refuses") + requestFor("/mono/throws", "throws");
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            socket.getOutputStream().write(both.getBytes(US_ASCII));

            assertThat(closingOf("refuses").message()).contains(" 409 ");
            assertThat(closingOf("throws").message()).contains(" 500 ");
        }
    }

    @Test
    void aClientThatLeavesBeforeItsAnswerIsA499() throws Exception {
        start(REACTIVE, Shop.class, List.of(), ALL);
        Socket socket = send("/never", "gone");
        context.getBean(Shop.class).waiting.acquire();
        socket.close();

        assertThat(closingOf("gone").members())
                .containsEntry("level", "INFO")
                .containsEntry("http.response.status_code", 499)
                .containsEntry("event.outcome", "unknown");
    }

    @Test
    void anAsynchronousRequestThatTimesOutFails() throws Exception {
        start(SERVLET, Shop.class, List.of(), ALL, "spring.mvc.async.request-timeout=1ms");
        Line closing = closingOf(idOf(call("GET", "/never")));

        assertThat(closing.message()).startsWith("GET /never 503 in");
        assertThat(closing.text("stack_trace")).contains("AsyncRequestTimeoutException");
    }

    @ParameterizedTest
    @CsvSource({"SERVLET, false", "SERVLET, true", "REACTIVE, false"})
    void concurrentRequestsShareNothing(WebApplicationType type, boolean virtual) throws Exception {
        start(
                type,
                Shop.class,
                List.of("actuator"),
                ALL,
                DEBUG,
                PROPAGATE,
                "spring.threads.virtual.enabled=" + virtual);
        List<String> styles = type == SERVLET ? List.of("plain", "mono", "callable") : List.of("plain", "mono");
        List<Callable<Integer>> calls = IntStream.range(0, 640)
                .<Callable<Integer>>mapToObj(i -> () -> {
                    String how = i % 10 == 0 ? "throws" : "n" + i;
                    return call("GET", "/" + styles.get(i % styles.size()) + "/" + how, "X-Request-Id", how + ":" + i)
                            .statusCode();
                })
                .toList();
        ExecutorService clients = Executors.newFixedThreadPool(64);
        try {
            for (Future<Integer> status : clients.invokeAll(calls)) {
                assertThat(status.get()).isIn(200, 500);
            }
        } finally {
            clients.shutdown();
        }
        eventually(() -> assertThat(lines(Line::closes)).hasSize(calls.size()));

        Map<String, List<Line>> byId = lines(
                        line -> line.closes() || line.text("logger_name").equals("shop"))
                .stream()
                .collect(Collectors.groupingBy(line -> line.text("requestId")));
        assertThat(byId).hasSize(calls.size()).allSatisfy((id, lines) -> {
            String how = id.substring(0, id.indexOf(':'));
            assertThat(lines).hasSize(how.equals("throws") ? 3 : 2);
            assertThat(lines).filteredOn(Line::closes).singleElement().matches(line -> how.equals(line.text("order")));
            assertThat(lines).allMatch(line -> line.closes() || line.message().endsWith(" " + how));
        });
        if (virtual && Runtime.version().feature() >= 21) {
            assertThat(lines(Line::closes))
                    .anyMatch(line -> line.text("thread_name").startsWith("tomcat-handler"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void withoutItsKeysNothingChanges(WebApplicationType type) throws Exception {
        start(type, Shop.class, List.of());

        assertThat(call("GET", "/plain/throws").headers().map()).doesNotContainKey("x-request-id");
        context.close();
        assertThat(lines(line -> line.closes() || line.text("requestId") != null))
                .isEmpty();
        assertThat(lines(line -> line.text("stack_trace") != null)).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void aSlowRequestIsAWarningAndHasItsDebugEvents(WebApplicationType type) throws Exception {
        start(type, Shop.class, List.of(), DEBUG, PROPAGATE, "plop.requests.slow=1ms");
        String id = idOf(call("GET", "/late"));

        assertThat(closingOf(id).text("level")).isEqualTo("WARN");
        assertThat(linesOf(id)).anyMatch(line -> line.message().equals("detail of works"));
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void samplingKeepsAFailedRequestWhole(WebApplicationType type) throws Exception {
        start(type, Shop.class, List.of("actuator"), ALL, PROPAGATE, "plop.requests.sample=0");
        String good = idOf(call("GET", "/mono/works"));
        String bad = idOf(call("GET", "/mono/handled"));
        closingOf(bad);
        context.close();

        assertThat(linesOf(good)).isEmpty();
        assertThat(linesOf(bad)).anyMatch(line -> line.message().equals("working on handled"));
    }

    @Test
    void aRequestEndsUnderMockMvcToo() throws Exception {
        start(SERVLET, Shop.class, List.of(), ALL);
        MockMvc mvc = MockMvcBuilders.webAppContextSetup((WebApplicationContext) context)
                .addFilters(context.getBean("plopScopeFilter", FilterRegistrationBean.class)
                        .getFilter())
                .build();
        mvc.perform(get("/plain/handled").header("X-Request-Id", "mock"));
        mvc.perform(asyncDispatch(mvc.perform(get("/callable/handled").header("X-Request-Id", "later"))
                .andReturn()));

        assertThat(closingOf("mock").text("stack_trace")).contains("cause of handled");
        assertThat(closingOf("later").text("stack_trace")).contains("cause of handled");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void withoutPropagationTheStartWarnsAndTheEventStillHasItsTrace(CapturedOutput output) throws Exception {
        Hooks.disableAutomaticContextPropagation();
        start(REACTIVE, Shop.class, List.of("actuator"), ALL);
        eventually(() -> assertThat(output.getErr()).contains("set spring.reactor.context-propagation=auto"));
        String id = idOf(call("GET", "/mono/throws"));

        assertThat(closingOf(id).text("traceId")).isEqualTo(id);
        assertThat(linesOf(id))
                .extracting(line -> line.text("stack_trace") != null)
                .containsExactly(false, true);
    }

    @Test
    void theContainerKeepsItsTraceIfTheClosingEventIsTurnedOff() throws Exception {
        start(SERVLET, Shop.class, List.of(), ALL, "logging.level.io.plop.requests=off");
        call("GET", "/plain/throws");

        assertThat(lines(line -> line.text("stack_trace") != null)).hasSize(1);
    }

    @RestController
    @Import(Shop.class)
    static class Resets {
        @GetMapping({"/reset/{id}/{token}", "/link/{token}.html", "/rest/{*token}", "/code/{token:[a-z]{6}\\d}"})
        String reset() {
            throw new IllegalStateException("cause of reset");
        }

        @Bean
        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
        RouterFunction<ServerResponse> reactiveRoutes() {
            return RouterFunctions.route()
                    .GET("/function/{token}", request -> ServerResponse.ok().build())
                    .build();
        }

        @Bean
        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
        org.springframework.web.servlet.function.RouterFunction<?> servletRoutes() {
            return org.springframework.web.servlet.function.RouterFunctions.route()
                    .GET(
                            "/function/{token}",
                            request -> org.springframework.web.servlet.function.ServerResponse.ok()
                                    .build())
                    .build();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void aRouteVariableWithASecretsNameIsMasked(WebApplicationType type) throws Exception {
        start(type, Resets.class, List.of(), ALL);
        Map<String, String> shown = Map.of(
                "/reset/7/hunter2", "/reset/7/******",
                "/reset/7/hunter%32%20x?q=hunter3", "/reset/7/******",
                "/link/hunter2.html", "/link/******",
                "/rest/hunter2/hunter3", "/rest/******/******",
                "/function/hunter2", "/function/******");
        for (String path : shown.keySet()) {
            Line closing = closingOf(idOf(call("GET", path)));

            assertThat(closing.text("url.path")).isEqualTo(shown.get(path));
            assertThat(closing.members().toString()).doesNotContain("hunter");
        }
    }

    @ParameterizedTest
    @CsvSource({"SERVLET, security", "SERVLET, none", "REACTIVE, security", "REACTIVE, none"})
    void aPathThatReachesNoHandlerIsMaskedByTheRoutesThatItFits(WebApplicationType type, String feature)
            throws Exception {
        start(
                type,
                Resets.class,
                List.of(feature),
                ALL,
                "server.servlet.context-path=/shop",
                "spring.webflux.base-path=/shop");
        Map<String, String> shown = Map.of(
                "/shop/reset/7/hunter2", "/shop/reset/7/******",
                "/shop/reset/7/hunter%32/more/", "/shop/reset/7/******/more/",
                "/shop/reset//7//hunter2", "/shop/reset//7//******",
                "/shop/link/hunter2.html", "/shop/link/******",
                "/shop/rest/hunter2/hunter3", "/shop/rest/******/******",
                "/shop/code/hunter2", "/shop/code/******",
                "/shop/function/hunter2", "/shop/function/******",
                "/shop/nothing/7", "/shop/nothing/7");
        for (String path : shown.keySet()) {
            HttpResponse<String> refused = call("DELETE", path);
            Line closing = closingOf(idOf(refused));

            assertThat(refused.statusCode()).isIn(400, 401, 403, 404, 405);
            assertThat(closing.text("url.path")).isEqualTo(shown.get(path));
            assertThat(closing.members().toString()).doesNotContain("hunter");
        }
    }

    @Controller
    @Import(Shop.class)
    static class Forwards {
        @GetMapping("/invite/{token}")
        String invite() {
            return "forward:/plain/works";
        }
    }

    @Test
    void aForwardedRequestKeepsTheRouteOfItsOwnPath() throws Exception {
        start(SERVLET, Forwards.class, List.of(), ALL);

        assertThat(closingOf(idOf(call("GET", "/invite/hunter2"))).members())
                .containsEntry("http.route", "/invite/{token}")
                .containsEntry("url.path", "/invite/******")
                .containsEntry("order", "works");
    }

    @Import(Forwards.class)
    static class RefusesByForward {
        @Bean
        Filter refusing() {
            return (request, response, chain) ->
                    request.getRequestDispatcher("/plain/works").forward(request, response);
        }
    }

    @Test
    void aPathThatAFilterForwardsLosesItsSecrets() throws Exception {
        start(SERVLET, RefusesByForward.class, List.of(), ALL);

        assertThat(closingOf(idOf(call("GET", "/invite/hunter2"))).members())
                .containsEntry("url.path", "/invite/******")
                .doesNotContainKey("http.route");
    }

    @Import(Shop.class)
    static class ThrowsLate {
        @Bean
        Filter late(Shop shop) {
            return (request, response, chain) -> {
                AsyncContext async = request.startAsync();
                async.start(() -> {
                    async.complete();
                    shop.waiting.acquireUninterruptibly();
                    throw new IllegalStateException("cause of late");
                });
            };
        }
    }

    @Test
    void anExceptionAfterTheClosingEventKeepsItsStackTrace() throws Exception {
        start(SERVLET, ThrowsLate.class, List.of(), ALL);
        try {
            assertThat(closingOf(idOf(call("GET", "/any"))).text("level")).isEqualTo("INFO");
        } finally {
            context.getBean(Shop.class).waiting.release();
        }

        eventually(() -> assertThat(
                        lines(line -> String.valueOf(line.text("stack_trace")).contains("cause of late")))
                .hasSize(1));
    }

    @Import(Shop.class)
    static class NeverAnswersErrors {
        @Bean
        @Order(Ordered.HIGHEST_PRECEDENCE)
        WebExceptionHandler stalling(Shop shop) {
            return (exchange, failure) -> {
                shop.waiting.release();
                return Mono.never();
            };
        }
    }

    @Test
    void aFailureIsKeptIfItsClientLeavesBeforeTheErrorIsAnswered() throws Exception {
        start(REACTIVE, NeverAnswersErrors.class, List.of(), ALL);
        for (String how : List.of("throws", "refuses")) {
            Socket socket = send("/plain/" + how, how);
            context.getBean(Shop.class).waiting.acquire();
            socket.close();
        }

        assertThat(closingOf("throws").members())
                .containsEntry("level", "ERROR")
                .containsEntry("http.response.status_code", 499);
        assertThat(closingOf("throws").text("stack_trace")).contains("cause of throws");
        assertThat(closingOf("refuses").members())
                .containsEntry("level", "INFO")
                .containsEntry("http.response.status_code", 499);
    }

    @Import(Shop.class)
    static class OwnId {
        @Bean
        FilterRegistrationBean<Filter> ownId(@Value("${order}") int order) {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
                MDC.put("requestId", "own-1");
                try {
                    chain.doFilter(request, response);
                } finally {
                    MDC.remove("requestId");
                }
            });
            registration.setOrder(order);
            return registration;
        }
    }

    @ParameterizedTest
    @CsvSource({"0, none", "1, none", "1, actuator"})
    void theApplicationsOwnIdStays(int place, String feature) throws Exception {
        start(SERVLET, OwnId.class, List.of(feature), ALL, "order=" + (Ordered.HIGHEST_PRECEDENCE + place));
        call("GET", "/plain/works");

        assertThat(closingOf("own-1").message()).startsWith("GET /plain/{how} 200 in");
        assertThat(linesOf("own-1")).anyMatch(line -> line.message().equals("working on works"));
    }
}
