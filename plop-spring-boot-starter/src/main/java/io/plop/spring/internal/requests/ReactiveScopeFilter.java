package io.plop.spring.internal.requests;

import io.micrometer.observation.Observation;
import io.plop.internal.spi.work.ThreadContext;
import java.net.InetSocketAddress;
import org.springframework.core.Ordered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/** Shows a request's scope its exchange, its trace id and the error that leaves its filters. */
final class ReactiveScopeFilter implements WebFilter, Ordered {
    /** Its constant is in a class that needs the library for context propagation. */
    private static final String OBSERVATION = "micrometer.observation";

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        return Mono.deferContextual(context -> {
            if (!context.hasKey(ReactiveScope.class)) {
                return chain.filter(exchange);
            }
            ReactiveScope scope = context.get(ReactiveScope.class);
            scope.attachTo(exchange);
            describe(scope.outcome(), exchange, context);
            return Mono.defer(() -> chain.filter(exchange))
                    .doOnError(failure -> {
                        scope.noteException(failure);
                        scope.outcome().noteEscaping(failure);
                    })
                    // Has Reactor install the request's context again, now with its final id.
                    .contextWrite(unchanged -> unchanged);
        });
    }

    private static void describe(RequestOutcome outcome, ServerWebExchange exchange, ContextView context) {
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
}
