package io.plop.spring;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.spring.internal.settings.PlopEnabled;
import io.plop.spring.internal.system.Applications;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Role;
import org.springframework.context.annotation.Scope;

/** Makes loggers injectable and hands Plop the application's beans. Logging itself starts long before this. */
@AutoConfiguration
@Conditional(PlopEnabled.class)
public final class PlopAutoConfiguration {

    /** A fallback, so that a user's own bean of SLF4J's type wins wherever it fits. */
    @Bean
    @Fallback
    @Scope(BeanDefinition.SCOPE_PROTOTYPE)
    @ConditionalOnMissingBean
    static Logger plopLogger(ConfigurableListableBeanFactory beans) {
        return Plop.getLogger(InjectedName.current(beans));
    }

    /** Runs ahead of all ordinary singletons, so that their constructors already log through the renderer beans. */
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @ConditionalOnMissingBean(name = "plopBeanBinder", search = SearchStrategy.CURRENT)
    static BeanFactoryInitializer<ListableBeanFactory> plopBeanBinder(ConfigurableApplicationContext context) {
        return beans -> Applications.of(context).bindBeans();
    }
}
