package io.plop.spring.internal.requests;

import io.plop.internal.spi.work.RequestOptions;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkUnit;
import io.plop.spring.internal.context.Carried;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/**
 * The scope of one WebFlux request. It lies around the whole handler, as the status of an error is settled outside all
 * filters. It is kept in Reactor's context, from where Micrometer takes it to each thread that does the request's work.
 */
final class ReactiveScope {
    private static final String ATTRIBUTE = ReactiveScope.class.getName();

    private final RequestOutcome outcome;
    private final ServerHttpResponse response;
    private volatile @Nullable ServerWebExchange exchange;

    private ReactiveScope(RequestOutcome outcome, ServerHttpResponse response) {
        this.outcome = outcome;
        this.response = response;
    }

    static HttpHandler around(HttpHandler handler, ExcludedPaths excluded) {
        return (request, response) -> {
            RequestOptions options = WorkUnit.options();
            if (!options.scoped()) {
                return handler.handle(request, response);
            }
            return Mono.deferContextual(
                    context -> new ReactiveScope(open(request, options, excluded, context), response)
                            .run(Mono.defer(() -> handler.handle(request, response))));
        };
    }

    private static RequestOutcome open(
            ServerHttpRequest request, RequestOptions options, ExcludedPaths excluded, ContextView context) {
        return new RequestOutcome(
                options,
                excluded,
                request.getMethod().name(),
                request.getURI().getRawPath(),
                request.getHeaders().getFirst(options.idHeader()),
                context.<Carried>getOrEmpty(Carried.KEY)
                        .map(outer -> outer.context().get())
                        .orElse(ThreadContext.EMPTY));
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

    static @Nullable ReactiveScope of(ServerWebExchange exchange) {
        return exchange.getAttribute(ATTRIBUTE);
    }

    RequestOutcome outcome() {
        return outcome;
    }

    void attachTo(ServerWebExchange exchange) {
        this.exchange = exchange;
        exchange.getAttributes().put(ATTRIBUTE, this);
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
            withholdSecretsOf(known.getRequest().getURI());
        }
        outcome.close(status(), response.isCommitted());
    }

    /** WebFlux adds the path and the query string to each exception. */
    private void withholdSecretsOf(URI uri) {
        String path = outcome.shownPath().equals(uri.getRawPath()) ? "" : uri.getRawPath();
        String secret = uri.getRawQuery() == null ? path : path + "?" + uri.getRawQuery();
        if (!secret.isEmpty()) {
            outcome.work().withhold(secret);
        }
    }
}
