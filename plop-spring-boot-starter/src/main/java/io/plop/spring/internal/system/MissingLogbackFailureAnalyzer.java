package io.plop.spring.internal.system;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.util.ClassUtils;

/** Explains a start that has failed because a library needs the Logback which the starter took out of the build. */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class MissingLogbackFailureAnalyzer extends AbstractFailureAnalyzer<ClassNotFoundException> {

    @Override
    protected @Nullable FailureAnalysis analyze(Throwable rootFailure, ClassNotFoundException cause) {
        if (!String.valueOf(cause.getMessage()).startsWith("ch.qos.logback.classic.")
                || ClassUtils.isPresent(
                        "ch.qos.logback.classic.LoggerContext", getClass().getClassLoader())) {
            return null;
        }
        String user = Stream.of(cause.getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(name -> !name.matches("(java|jdk|sun|org\\.springframework)\\..*|.*ClassLoader\\w*"))
                .findFirst()
                .orElse("The application");
        return new FailureAnalysis(
                user + " needs " + cause.getMessage() + ", but Plop's starter has taken Logback's place. "
                        + "The start failed with: " + rootFailure,
                "Add the dependency ch.qos.logback:logback-classic. Plop works beside it.",
                cause);
    }
}
