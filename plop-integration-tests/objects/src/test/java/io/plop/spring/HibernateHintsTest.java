package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;

import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.core.env.StandardEnvironment;

class HibernateHintsTest {

    @Test
    void aNativeImageCanAskWhetherAnEntityIsLoaded() throws Exception {
        RuntimeHints hints = new RuntimeHints();
        PlopAotProcessor.register(hints, new StandardEnvironment(), getClass().getClassLoader());

        assertThat(reflection().onMethodInvocation("org.hibernate.proxy.HibernateProxy", "getHibernateLazyInitializer"))
                .accepts(hints);
        assertThat(reflection().onMethodInvocation("org.hibernate.proxy.LazyInitializer", "getInternalIdentifier"))
                .accepts(hints);
        assertThat(reflection()
                        .onMethodInvocation(Class.forName("org.hibernate.collection.spi.PersistentCollection")
                                .getMethod("wasInitialized")))
                .accepts(hints);
    }
}
