package io.plop.spring.internal.requests;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.work.WorkUnit;
import io.plop.spring.internal.settings.PlopEnabled;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.web.servlet.DispatcherServlet;
import reactor.core.publisher.Hooks;

/** Sets up request scopes. They do nothing while the running configuration has no use for them. */
@AutoConfiguration
@Conditional(PlopEnabled.class)
public final class RequestsAutoConfiguration {
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Servlets {
        @Bean
        static ServletScopeFilter plopScopeFilter(Environment environment) {
            return new ServletScopeFilter(new ExcludedPaths(environment));
        }

        @Bean
        static ServletDetailsFilter plopTraceFilter() {
            return new ServletDetailsFilter(ServletDetailsFilter.INSIDE_TRACING);
        }

        @Bean
        static ServletDetailsFilter plopUserFilter() {
            return new ServletDetailsFilter(Ordered.LOWEST_PRECEDENCE);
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
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class Reactive {
        @Bean
        static HttpHandlerDecoratorFactory plopRequestScopes(Environment environment) {
            ExcludedPaths excluded = new ExcludedPaths(environment);
            return handler -> ReactiveScope.around(handler, excluded);
        }

        @Bean
        static ReactiveScopeFilter plopScopeFilter() {
            return new ReactiveScopeFilter();
        }

        @Bean
        static ReactiveUserFilter plopUserFilter() {
            return new ReactiveUserFilter();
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
