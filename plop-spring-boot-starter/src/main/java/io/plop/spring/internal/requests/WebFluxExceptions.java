package io.plop.spring.internal.requests;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.NativeDetector;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.DispatchExceptionHandler;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.accept.RequestedContentTypeResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Notes the exceptions that an {@code @ExceptionHandler} takes, for which WebFlux has no hook. To find such a method it
 * first shows the exchange to its resolver of content types, and then, on the same thread, the exception to the
 * controller's resolver of methods. This class listens to both.
 */
final class WebFluxExceptions implements BeanPostProcessor {
    private static final String RESOLVERS = "methodResolver.exceptionHandlerCache";
    private static final ThreadLocal<@Nullable WeakReference<ReactiveScope>> FAILING = new ThreadLocal<>();

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter && !NativeDetector.inNativeImage()) {
            RequestedContentTypeResolver contentTypes = adapter.getContentTypeResolver();
            adapter.setContentTypeResolver(exchange -> {
                expectException(adapter, exchange);
                return contentTypes.resolveMediaTypes(exchange);
            });
        }
        return bean;
    }

    @SuppressWarnings("unchecked")
    private static void expectException(RequestMappingHandlerAdapter adapter, ServerWebExchange exchange) {
        FAILING.remove();
        ReactiveScope scope = ReactiveScope.of(exchange);
        if (scope == null
                || !(exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                        instanceof HandlerMethod handler)) {
            return;
        }
        // If a later Spring renames the field, the event loses its cause and the application nothing.
        DirectFieldAccessor fields = new DirectFieldAccessor(adapter);
        if (fields.isReadableProperty(RESOLVERS)) {
            ((Map<Class<?>, ExceptionHandlerMethodResolver>) Objects.requireNonNull(fields.getPropertyValue(RESOLVERS)))
                    .compute(
                            handler.getBeanType(), (type, known) -> known instanceof Noting ? known : new Noting(type));
            FAILING.set(new WeakReference<>(scope));
        }
    }

    private static final class Noting extends ExceptionHandlerMethodResolver {
        Noting(Class<?> controller) {
            super(controller);
        }

        @Override
        public @Nullable ExceptionHandlerMappingInfo resolveExceptionMapping(Throwable failure, MediaType mediaType) {
            WeakReference<ReactiveScope> failing = FAILING.get();
            ReactiveScope scope = failing == null ? null : failing.get();
            if (scope != null) {
                scope.noteException(failure);
            }
            return super.resolveExceptionMapping(failure, mediaType);
        }
    }

    /** Sees the errors of all other handlers, such as functions, before a controller's advice does. It handles nothing. */
    static final class OutsideControllers implements HandlerAdapter, DispatchExceptionHandler, Ordered {
        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        public boolean supports(Object handler) {
            return false;
        }

        @Override
        public Mono<HandlerResult> handle(ServerWebExchange exchange, Object handler) {
            return Mono.error(new UnsupportedOperationException("It supports no handler"));
        }

        @Override
        public Mono<HandlerResult> handleError(ServerWebExchange exchange, Throwable failure) {
            ReactiveScope scope = ReactiveScope.of(exchange);
            if (scope != null) {
                scope.noteException(failure);
            }
            return Mono.error(failure);
        }
    }
}
