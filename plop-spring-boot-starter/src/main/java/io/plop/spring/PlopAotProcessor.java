package io.plop.spring;

import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.text.Spelling;
import io.plop.spring.internal.context.ExecutorDecorator;
import io.plop.spring.internal.settings.EnvironmentSettings;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ReflectionUtils;

/** Tells a native image what Plop reaches by reflection or as a resource. */
final class PlopAotProcessor implements BeanFactoryInitializationAotProcessor {
    private static final Set<String> CLASS_KEYS =
            Set.of("type", "renderedclass", "renderingclass", "defaultrenderer", "enrichers", "layout", "filters");

    @Override
    public BeanFactoryInitializationAotContribution processAheadOfTime(ConfigurableListableBeanFactory beans) {
        ConfigurableEnvironment environment =
                beans.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, ConfigurableEnvironment.class);
        ClassLoader loader = Objects.requireNonNullElse(
                beans.getBeanClassLoader(), getClass().getClassLoader());
        return (generation, code) -> {
            register(generation.getRuntimeHints(), environment, loader);
            SensitiveHints.register(generation, loader);
        };
    }

    static void register(RuntimeHints hints, ConfigurableEnvironment environment, ClassLoader loader) {
        Stream.of(
                        "META-INF/plop/host",
                        "plop.properties",
                        "plop.xml",
                        "logback*.xml",
                        "org/springframework/boot/logging/logback/*.xml")
                .forEach(hints.resources()::registerPattern);
        AddOnHints addOns = new AddOnHints(hints, loader);
        addOns.register(environment);
        ReflectionHints reflection = hints.reflection();
        reflection.registerType(InjectedName.Probe.class, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
        Optional.ofNullable(ReflectionUtils.findField(DependencyDescriptor.class, "containingClass"))
                .ifPresent(reflection::registerField);
        ExecutorDecorator.EXECUTORS.stream()
                .map(type -> ReflectionUtils.findField(type, ExecutorDecorator.FIELD))
                .filter(Objects::nonNull)
                .forEach(reflection::registerField);
        LibraryHints.register(hints, loader);
        for (Setting setting : EnvironmentSettings.withFile(environment, loader).all()) {
            String value = setting.text().strip();
            if (value.startsWith("classpath:")) {
                hints.resources().registerPattern(value.replaceFirst("^classpath:/?", ""));
            } else if (setting.path().stream().map(Spelling::relaxed).anyMatch(CLASS_KEYS::contains)) {
                Stream.of(value.split(",")).forEach(addOns::type);
            }
        }
    }
}
