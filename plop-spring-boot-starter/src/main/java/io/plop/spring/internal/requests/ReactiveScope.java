package io.plop.spring.internal.requests;

import io.micrometer.observation.Observation;
import io.plop.internal.spi.work.RequestOptions;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkUnit;
import io.plop.spring.internal.context.Carried;
import java.net.InetSocketAddress;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.result.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/**
 * The scope of one WebFlux request. It lies around the whole handler, as the status of an error is settled outside all
 * filters. It is kept in Reactor's context, from where Micrometer takes it to each thread that does the request's work.
 */
final class ReactiveScope {
    private static final String ATTRIBUTE = ReactiveScope.class.getName();

    /** Its constant is in a class that needs the library for context propagation. */
    private static final String OBSERVATION = "micrometer.observation";

    private final RequestOutcome outcome;
    private final ServerHttpResponse response;
    private volatile @Nullable ServerWebExchange exchange;

    private ReactiveScope(RequestOutcome outcome, ServerHttpResponse response) {
        this.outcome = outcome;
        this.response = response;
    }

    static HttpHandler around(HttpHandler handler, ExcludedPaths excluded, SecretSegments secrets) {
        return (request, response) -> {
            RequestOptions options = WorkUnit.options();
            if (!options.scoped()) {
                return handler.handle(request, response);
            }
            return Mono.deferContextual(context -> {
                RequestOutcome outcome = new RequestOutcome(
                        options,
                        excluded,
                        secrets,
                        request.getMethod().name(),
                        request.getURI().getRawPath(),
                        request.getHeaders().getFirst(options.idHeader()),
                        context.<Carried>getOrEmpty(Carried.KEY)
                                .map(outer -> outer.context().get())
                                .orElse(ThreadContext.EMPTY));
                return new ReactiveScope(outcome, response).run(Mono.defer(() -> handler.handle(request, response)));
            });
        };
    }

    private Mono<Void> run(Mono<Void> handling) {
        String header = outcome.idHeader();
        if (header != null) {
            response.beforeCommit(() -> {
                response.getHeaders().set(header, outcome.work().id());
                return Mono.empty();
            });
        }
        return handling.doOnSuccess(nothing -> end())
                .doOnError(failure -> {
                    outcome.noteThrown(failure, sentStatus());
                    end();
                })
                .doOnCancel(() -> {
                    outcome.noteHangUp(sentStatus());
                    end();
                })
                .contextWrite(context -> context.put(Carried.KEY, new Carried(outcome.work()::context, true))
                        .put(ReactiveScope.class, this));
    }

    static Stream<?> mappingsOf(ListableBeanFactory beans) {
        return Stream.concat(
                beans.getBeanProvider(RequestMappingInfoHandlerMapping.class).stream()
                        .flatMap(mapping -> mapping.getHandlerMethods().keySet().stream()),
                beans.getBeanProvider(RouterFunction.class).stream());
    }

    static @Nullable ReactiveScope of(ServerWebExchange exchange) {
        return exchange.getAttribute(ATTRIBUTE);
    }

    /** The outermost filter, which shows the scope its exchange, its trace id and the error that leaves its filters. */
    static Mono<Void> takeDetails(ServerWebExchange exchange, WebFilterChain chain) {
        return Mono.deferContextual(context -> {
            if (!context.hasKey(ReactiveScope.class)) {
                return chain.filter(exchange);
            }
            ReactiveScope scope = context.get(ReactiveScope.class);
            scope.attachTo(exchange, context);
            return Mono.defer(() -> chain.filter(exchange))
                    .doOnError(failure -> {
                        scope.noteException(failure);
                        scope.outcome.noteEscaping(failure);
                    })
                    // Has Reactor install the request's context again, now with its final id.
                    .contextWrite(unchanged -> unchanged);
        });
    }

    /** The innermost filter, as only those inside Spring Security's know the user. */
    static Mono<Void> takeUser(ServerWebExchange exchange, WebFilterChain chain) {
        ReactiveScope scope = of(exchange);
        if (scope == null || !scope.outcome.work().hasClosingEvent()) {
            return chain.filter(exchange);
        }
        return exchange.getPrincipal()
                .doOnNext(scope.outcome::setUser)
                // A request that needs no user must not fail for the log's sake.
                .onErrorComplete()
                .then(Mono.defer(() -> chain.filter(exchange)));
    }

    private void attachTo(ServerWebExchange exchange, ContextView context) {
        this.exchange = exchange;
        exchange.getAttributes().put(ATTRIBUTE, this);
        outcome.setPathInApplication(
                exchange.getRequest().getPath().pathWithinApplication().value());
        InetSocketAddress client = exchange.getRequest().getRemoteAddress();
        outcome.setClient(client == null ? null : client.getHostString());
        // Without context propagation, the trace id is in the MDC only while the observation's scope is open.
        ThreadContext own = ThreadContext.current();
        try {
            context.<Observation>getOrEmpty(OBSERVATION)
                    .orElse(Observation.NOOP)
                    .scoped(outcome.work()::adoptMdc);
        } finally {
            own.install();
        }
    }

    /** An error is judged by the status that it gets, as WebFlux signals even a 404 as one. */
    void noteException(Throwable failure) {
        if (response.isCommitted()) {
            outcome.noteThrown(failure, status());
        } else {
            outcome.noteException(failure, null);
        }
    }

    private @Nullable Integer sentStatus() {
        return response.isCommitted() ? status() : null;
    }

    private int status() {
        HttpStatusCode status = response.getStatusCode();
        return status == null ? 200 : status.value();
    }

    private void end() {
        ServerWebExchange known = exchange;
        if (known != null) {
            outcome.setHandler(
                    known.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE),
                    known.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
                    known.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE));
        }
        // WebFlux adds the path and the query string to each exception.
        outcome.close(
                status(),
                response.isCommitted(),
                known == null ? null : known.getRequest().getURI());
    }
}
