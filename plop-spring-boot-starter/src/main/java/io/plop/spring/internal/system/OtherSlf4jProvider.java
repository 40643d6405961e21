package io.plop.spring.internal.system;

import io.plop.internal.spi.backend.Backend;
import io.plop.spring.internal.logback.LogbackSupport;
import java.security.CodeSource;
import java.util.Optional;
import java.util.ServiceLoader;
import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.SubstituteLoggerFactory;
import org.slf4j.spi.SLF4JServiceProvider;

/** Stops a start in which SLF4J has picked another backend by the order of the class path, as Boot does for Logback. */
final class OtherSlf4jProvider {
    private static final String CHOICE = "slf4j.provider";
    private static final String PLOP = "io.plop.internal.bootstrap.PlopServiceProvider";

    private OtherSlf4jProvider() {}

    /** The warning, if SLF4J is bound to a backend from which no event reaches Plop. */
    static Optional<String> warning() {
        ILoggerFactory bound = LoggerFactory.getILoggerFactory();
        if (Backend.isOwn(bound) || bound instanceof SubstituteLoggerFactory || LogbackSupport.connect()) {
            return Optional.empty();
        }
        return Optional.of("SLF4J is bound to " + bound.getClass().getName()
                + ", so its events do not reach Plop: remove the jar with that class");
    }

    /** Whoever has chosen a provider by name only gets a warning. */
    static void refuse() {
        if (System.getProperty(CHOICE) == null && warning().isPresent()) {
            throw new IllegalStateException("SLF4J is bound to " + winner()
                    + ", so no event would reach Plop's appenders. Exclude that jar from the build, or declare"
                    + " plop-spring-boot-starter before the dependency that brings it, or start with -D" + CHOICE + "="
                    + PLOP);
        }
    }

    /** The first provider wins. Its factory does not tell the jar, as slf4j-nop's is a class of SLF4J's API. */
    private static String winner() {
        return ServiceLoader.load(SLF4JServiceProvider.class, LoggerFactory.class.getClassLoader()).stream()
                .findFirst()
                .<Class<?>>map(ServiceLoader.Provider::type)
                .filter(type -> !type.getName().equals(PLOP))
                .map(OtherSlf4jProvider::describe)
                .orElseGet(() -> describe(LoggerFactory.getILoggerFactory().getClass()));
    }

    private static String describe(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return type.getName() + (source == null ? "" : " in " + source.getLocation());
    }
}
