package io.plop.spring.internal.beans;

import io.plop.Enricher;
import io.plop.Renderer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;

/** The renderer and enricher beans, which apply without being named. */
public record ContributedBeans(Map<Class<?>, Renderer<?>> renderers, List<Enricher> enrichers) {

    /** Makes those beans. What is wrong with one goes to {@code mistakes}. */
    public static ContributedBeans find(ConfigurableListableBeanFactory beans, List<String> mistakes) {
        Map<Class<?>, Renderer<?>> renderers = new HashMap<>();
        Map<Class<?>, String> taken = new HashMap<>();
        for (String name : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, Renderer.class)) {
            Renderer<?> renderer = beans.getBean(name, Renderer.class);
            Class<?> type = renderedType(name, renderer, beans);
            if (type == null) {
                mistakes.add("bean '" + name + "': declare it with the type that it renders, as in Renderer<Person>");
            } else if (taken.putIfAbsent(type, name) != null) {
                mistakes.add("beans '" + taken.get(type) + "' and '" + name + "' both render " + type.getName());
            } else {
                renderers.put(type, renderer);
            }
        }
        return new ContributedBeans(
                renderers, beans.getBeanProvider(Enricher.class).orderedStream().toList());
    }

    /** Whether the factory has any, its ancestors aside. */
    public static boolean existIn(ConfigurableListableBeanFactory beans) {
        return beans.getBeanNamesForType(Renderer.class).length + beans.getBeanNamesForType(Enricher.class).length > 0;
    }

    /** A lambda's class has no type argument, but the method that declares its bean does. */
    private static @Nullable Class<?> renderedType(
            String name, Renderer<?> renderer, ConfigurableListableBeanFactory beans) {
        Class<?> ofClass = ResolvableType.forClass(AopUtils.getTargetClass(renderer))
                .as(Renderer.class)
                .resolveGeneric();
        if (ofClass != null) {
            return ofClass;
        }
        try {
            return beans.getMergedBeanDefinition(name)
                    .getResolvableType()
                    .as(Renderer.class)
                    .resolveGeneric();
        } catch (NoSuchBeanDefinitionException registeredByHand) {
            return null;
        }
    }
}
