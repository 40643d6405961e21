package io.plop.spring.internal.settings;

import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Whether {@code plop.enabled} is on. Boot's own condition would not take every spelling of a boolean. */
public final class PlopEnabled implements Condition {
    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        return EnvironmentSettings.isEnabled(context.getEnvironment());
    }
}
