package io.plop.spring.internal.requests;

import org.springframework.core.Ordered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Notes a request's user, whom only the filters inside Spring Security's know. */
final class ReactiveUserFilter implements WebFilter, Ordered {
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ReactiveScope scope = ReactiveScope.of(exchange);
        if (scope == null || scope.outcome().idHeader() == null) {
            return chain.filter(exchange);
        }
        return exchange.getPrincipal()
                .doOnNext(scope.outcome()::setUser)
                // A request that needs no user must not fail for the log's sake.
                .onErrorComplete()
                .then(Mono.defer(() -> chain.filter(exchange)));
    }
}
