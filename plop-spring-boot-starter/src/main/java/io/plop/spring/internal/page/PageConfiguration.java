package io.plop.spring.internal.page;

import io.plop.spring.internal.settings.LogsKeys;
import io.plop.spring.internal.settings.PlopEnabled;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextConfiguration;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * Puts the page on the server that has the endpoints. Filters serve it, because an endpoint's operation can neither set a
 * header nor see the CSRF token. They come last in the chain, so whatever guards the endpoint's path guards the page.
 */
@ManagementContextConfiguration(proxyBeanMethods = false)
@Conditional({PlopEnabled.class, LogsKeys.Enabled.class})
@ImportRuntimeHints(PageConfiguration.Hints.class)
public final class PageConfiguration {

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Servlet {
        @Bean
        ServletPageFilter plopPageFilter(ApplicationContext context) {
            return new ServletPageFilter(new Page(context, dispatcherPath(context.getEnvironment())));
        }

        /** On the application's own port, the endpoints lie under its dispatcher servlet. */
        private static String dispatcherPath(Environment environment) {
            return ManagementPortType.get(environment) == ManagementPortType.SAME
                    ? StringUtils.trimTrailingCharacter(environment.getProperty("spring.mvc.servlet.path", ""), '/')
                    : "";
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class Reactive {
        @Bean
        ReactivePageFilter plopPageFilter(ApplicationContext context) {
            return new ReactivePageFilter(new Page(context, ""));
        }
    }

    static final class Hints implements RuntimeHintsRegistrar {
        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            hints.resources().registerPattern("io/plop/spring/internal/page/*");
        }
    }
}
