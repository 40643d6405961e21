package io.plop.spring.internal.context;

import io.plop.internal.engine.Engine;
import io.plop.internal.event.context.ThreadContext;
import io.plop.internal.pipeline.debug.DebugBuffer;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;

/** Puts a request's scope into Reactor's context, from where Micrometer takes it to each thread that does its work. */
record ReactiveScopeFilter(Engine engine) implements WebFilter, Ordered {
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        if (engine.pipeline().debugging().onError() == null) {
            return chain.filter(exchange);
        }
        if (!Hooks.isAutomaticContextPropagationEnabled()) {
            engine.status()
                    .report("plop.debug-on-error has no effect on WebFlux requests without"
                            + " spring.reactor.context-propagation=auto and io.micrometer:context-propagation");
        }
        DebugBuffer held = new DebugBuffer();
        // An error is judged by its status, as WebFlux signals even a 404 as one.
        exchange.getResponse().beforeCommit(() -> {
            HttpStatusCode status = exchange.getResponse().getStatusCode();
            if (status != null && status.is5xxServerError()) {
                held.release();
            }
            return Mono.empty();
        });
        return Mono.defer(() -> chain.filter(exchange))
                .doOnError(failure -> {
                    if (exchange.getResponse().isCommitted()) {
                        held.release();
                    }
                })
                .doFinally(signal -> held.finish())
                .contextWrite(context -> {
                    ThreadContext outer = context.hasKey(ContextAccessor.KEY)
                            ? context.<ContextAccessor.Carried>get(ContextAccessor.KEY)
                                    .context()
                            : ThreadContext.EMPTY;
                    return context.put(ContextAccessor.KEY, new ContextAccessor.Carried(outer.inside(held), true));
                });
    }
}
