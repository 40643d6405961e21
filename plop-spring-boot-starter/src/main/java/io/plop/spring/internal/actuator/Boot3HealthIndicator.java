package io.plop.spring.internal.actuator;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.util.ClassUtils;

/** The health indicator for Boot 3, whose types are in another package that this jar is not compiled against. */
record Boot3HealthIndicator(AppenderHealth appenders) implements FactoryBean<Object>, InvocationHandler {
    static final String INDICATOR = "org.springframework.boot.actuate.health.HealthIndicator";

    @Override
    public Class<?> getObjectType() {
        return ClassUtils.resolveClassName(INDICATOR, getClass().getClassLoader());
    }

    @Override
    public Object getObject() {
        return Proxy.newProxyInstance(getObjectType().getClassLoader(), new Class<?>[] {getObjectType()}, this);
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this, arguments);
        }
        Object builder =
                method.getReturnType().getMethod("status", String.class).invoke(null, appenders.status());
        builder.getClass().getMethod("withDetails", Map.class).invoke(builder, appenders.details());
        return builder.getClass().getMethod("build").invoke(builder);
    }
}
