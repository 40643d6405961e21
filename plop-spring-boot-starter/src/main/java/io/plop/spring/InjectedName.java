package io.plop.spring;

import io.plop.Logger;
import io.plop.LoggerName;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.InjectionPoint;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Works out the name of the logger that is being injected. */
final class InjectedName {

    private InjectedName() {}

    /** Spring gives the injection point only as a parameter, and fails where there is none. */
    record Probe(InjectionPoint point) {}

    /** The name for the injection in progress; the root's for a plain {@code getBean}. */
    static String current(AutowireCapableBeanFactory beans) {
        InjectionPoint point;
        try {
            point = beans.createBean(Probe.class).point();
        } catch (BeansException | IllegalStateException noInjection) {
            return Logger.ROOT_LOGGER_NAME;
        }
        if (point instanceof DependencyDescriptor wanted
                && !org.slf4j.Logger.class.isAssignableFrom(wanted.getDependencyType())) {
            // A getBean inside the constructor of a bean that is itself being injected.
            return Logger.ROOT_LOGGER_NAME;
        }
        LoggerName named = point.getAnnotation(LoggerName.class);
        if (named == null && point.getMember() instanceof AnnotatedElement member) {
            named = member.getAnnotation(LoggerName.class);
        }
        return named != null
                ? named.value()
                : ClassUtils.getUserClass(receiver(point)).getName();
    }

    private static Class<?> receiver(InjectionPoint point) {
        if (point.getMember() instanceof Method method && AnnotatedElementUtils.hasAnnotation(method, Bean.class)) {
            Class<?> made = method.getReturnType();
            boolean isApplicationClass = !Modifier.isAbstract(made.getModifiers())
                    && Stream.of("java.", "org.springframework.").noneMatch(made.getName()::startsWith);
            return isApplicationClass ? made : method.getDeclaringClass();
        }
        // For an inherited field or setter Spring knows the bean's own class, but has no getter for it.
        Field containing = ReflectionUtils.findField(point.getClass(), "containingClass", Class.class);
        if (containing != null
                && containing.trySetAccessible()
                && ReflectionUtils.getField(containing, point) instanceof Class<?> beanClass) {
            return beanClass;
        }
        return point.getMember().getDeclaringClass();
    }
}
