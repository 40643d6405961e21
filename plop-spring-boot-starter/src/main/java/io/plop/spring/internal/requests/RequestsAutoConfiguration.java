package io.plop.spring.internal.requests;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.work.WorkUnit;
import io.plop.spring.internal.settings.PlopEnabled;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.web.server.WebFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import reactor.core.publisher.Hooks;

/** Sets up request scopes. They do nothing while the running configuration has no use for them. */
@AutoConfiguration
@Conditional(PlopEnabled.class)
public final class RequestsAutoConfiguration {
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Servlets {
        @Bean
        static FilterRegistrationBean<Filter> plopScopeFilter(
                Environment environment, ObjectProvider<SecretSegments> mvc) {
            SecretSegments secrets = mvc.getIfAvailable(() -> new SecretSegments(Stream::empty));
            Filter filter = RequestScope.aroundDispatches(new ExcludedPaths(environment), secrets);
            return register(filter, Ordered.HIGHEST_PRECEDENCE, DispatcherType.ASYNC, DispatcherType.ERROR);
        }

        /** Just inside Spring's filter that starts the request's span. */
        @Bean
        static FilterRegistrationBean<Filter> plopTraceFilter() {
            return register(RequestScope::takeDetails, Ordered.HIGHEST_PRECEDENCE + 2);
        }

        @Bean
        static FilterRegistrationBean<Filter> plopUserFilter() {
            return register(
                    RequestScope::takeDetails, Ordered.LOWEST_PRECEDENCE, DispatcherType.FORWARD, DispatcherType.ERROR);
        }

        private static FilterRegistrationBean<Filter> register(
                Filter filter, int order, DispatcherType... laterDispatches) {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(filter);
            registration.setOrder(order);
            registration.setDispatcherTypes(DispatcherType.REQUEST, laterDispatches);
            return registration;
        }

        @Bean
        static RequestEndListener plopRequestEndListener() {
            return new RequestEndListener();
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnClass(DispatcherServlet.class)
        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
        static class Mvc {
            @Bean
            static MvcExceptions plopMvcExceptions() {
                return new MvcExceptions();
            }

            @Bean
            static SecretSegments plopSecretSegments(ListableBeanFactory beans) {
                return new SecretSegments(() -> Stream.concat(
                        beans.getBeanProvider(RequestMappingInfoHandlerMapping.class).stream()
                                .flatMap(mapping -> mapping.getHandlerMethods().keySet().stream()),
                        beans.getBeanProvider(RouterFunction.class).stream()));
            }
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class Reactive {
        @Bean
        static HttpHandlerDecoratorFactory plopRequestScopes(Environment environment, ListableBeanFactory beans) {
            ExcludedPaths excluded = new ExcludedPaths(environment);
            SecretSegments secrets = new SecretSegments(() -> ReactiveScope.mappingsOf(beans));
            return handler -> ReactiveScope.around(handler, excluded, secrets);
        }

        @Bean
        @Order(Ordered.HIGHEST_PRECEDENCE)
        static WebFilter plopScopeFilter() {
            return ReactiveScope::takeDetails;
        }

        @Bean
        @Order(Ordered.LOWEST_PRECEDENCE)
        static WebFilter plopUserFilter() {
            return ReactiveScope::takeUser;
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static WebFluxExceptions plopWebFluxExceptions() {
            return new WebFluxExceptions();
        }

        @Bean
        static WebFluxExceptions.OutsideControllers plopDispatchExceptions() {
            return new WebFluxExceptions.OutsideControllers();
        }

        @Bean
        static SmartInitializingSingleton plopContextPropagationCheck() {
            return () -> {
                if (WorkUnit.options().scoped() && !Hooks.isAutomaticContextPropagationEnabled()) {
                    Backend.status()
                            .report("under WebFlux, the application's own events get no requestId, debug on error or"
                                    + " sampling; set spring.reactor.context-propagation=auto and add"
                                    + " io.micrometer:context-propagation");
                }
            };
        }
    }
}
