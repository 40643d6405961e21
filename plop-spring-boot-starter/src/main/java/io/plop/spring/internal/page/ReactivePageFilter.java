package io.plop.spring.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.tap.TappedEvents;
import io.plop.spring.internal.context.Carried;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.Context;

/** Serves the page under WebFlux. */
final class ReactivePageFilter implements WebFilter {
    private static final String CSRF_TOKEN = "org.springframework.security.web.server.csrf.CsrfToken";

    private final Page page;

    ReactivePageFilter(Page page) {
        this.page = page;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        String rest = page.rest(
                request.getMethod().name(),
                request.getPath().pathWithinApplication().value());
        if (rest == null) {
            return chain.filter(exchange);
        }
        return answer(rest, exchange)
                .map(answer -> send(answer, exchange.getResponse()))
                .defaultIfEmpty(Mono.defer(() -> chain.filter(exchange)).contextWrite(ReactivePageFilter::asReading))
                .flatMap(response -> response);
    }

    private static Context asReading(Context context) {
        Carried outer = context.getOrDefault(Carried.KEY, null);
        return outer == null
                ? context
                : context.put(
                        Carried.KEY,
                        new Carried(() -> TappedEvents.asReading(outer.context().get()), true));
    }

    private Mono<Page.Answer> answer(String rest, ServerWebExchange exchange) {
        if (Page.isSettings(rest)) {
            Mono<Object> token = exchange.getAttributeOrDefault(CSRF_TOKEN, Mono.empty());
            return token.map(page::settings).switchIfEmpty(Mono.fromSupplier(() -> page.settings(null)));
        }
        ServerHttpRequest request = exchange.getRequest();
        // Reading a file from the jar blocks.
        return Mono.fromSupplier(() -> page.answer(
                        rest,
                        request.getURI().getRawQuery(),
                        request.getHeaders().getFirst("Accept")))
                .subscribeOn(Schedulers.boundedElastic());
    }

    private static Mono<Void> send(Page.Answer answer, ServerHttpResponse response) {
        response.setStatusCode(answer.status());
        answer.headers().forEach(response.getHeaders()::set);
        return response.writeWith(
                Mono.just(response.bufferFactory().wrap(answer.body().getBytes(UTF_8))));
    }
}
