package io.plop.spring.internal.system;

import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.DeferredImportSelector;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Test slices such as {@code @WebMvcTest} load only the auto-configurations on their own lists, and only some of the
 * application's beans. A controller under test still needs its logger.
 */
final class TestSlices {
    // By name, as the auto-configuration depends on this package.
    private static final String AUTO_CONFIGURATION = "io.plop.spring.PlopAutoConfiguration";

    private TestSlices() {}

    /** Deferred, so that the auto-configuration sees the user's own beans. */
    static final class Selector implements DeferredImportSelector {
        @Override
        public String[] selectImports(AnnotationMetadata importer) {
            return new String[] {AUTO_CONFIGURATION};
        }
    }

    @Import(Selector.class)
    static final class Importer {}

    static boolean isSlice(Environment environment) {
        return !environment.getProperty(EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY, Boolean.class, true);
    }

    static void addAutoConfiguration(ConfigurableApplicationContext context) {
        if (isSlice(context.getEnvironment())
                && !AotDetector.useGeneratedArtifacts()
                && context instanceof BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition("plopTestSlice", new AnnotatedGenericBeanDefinition(Importer.class));
        }
    }
}
