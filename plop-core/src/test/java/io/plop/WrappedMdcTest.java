package io.plop;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.ChildJvm;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.spi.MDCAdapter;

/** A library replaces SLF4J's MDC adapter with one that adds the entries of its request, as Armeria does. */
class WrappedMdcTest {
    static final class App {
        private static final Map<String, String> REQUEST = new TreeMap<>();

        private App() {}

        public static void main(String[] args) throws ReflectiveOperationException {
            org.slf4j.Logger log = LoggerFactory.getLogger("shop");
            MDC.put("user", "ann");
            log.info("before");
            wrap(MDC.getMDCAdapter());
            REQUEST.putAll(Map.of("visit", "17", "password", "hunter2"));
            log.info("inside");
            log.debug("by the rule");
            LogScope.wrap((Runnable) () -> {}).run();
            REQUEST.clear();
            log.info("after");
            log.debug("hidden");
        }

        private static void wrap(MDCAdapter inner) throws ReflectiveOperationException {
            Object wrapper = Proxy.newProxyInstance(
                    App.class.getClassLoader(), new Class<?>[] {MDCAdapter.class}, (self, method, arguments) -> {
                        if (!method.getName().equals("getCopyOfContextMap")) {
                            return method.invoke(inner, arguments);
                        }
                        Map<String, String> all = new TreeMap<>(inner.getCopyOfContextMap());
                        all.putAll(REQUEST);
                        return all;
                    });
            Field field = MDC.class.getDeclaredField("MDC_ADAPTER");
            field.setAccessible(true);
            field.set(null, wrapper);
        }
    }

    @Test
    void itsEntriesAreLoggedAndMaskedAndDoNotStayOnTheThread(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("plop.properties"), """
                plop.root.level=info
                plop.debug-for[0].key=visit
                plop.debug-for[0].values=17
                plop.debug-for[0].loggers=shop
                plop.appenders.out.type=console
                plop.appenders.out.layout.pattern=%m: %X{user} %X{visit:-none} %X{password:-none}%n
                """);
        ChildJvm jvm = ChildJvm.run(folder, App.class);

        assertThat(jvm.err()).isEmpty();
        assertThat(jvm.out().lines())
                .containsExactly(
                        "before: ann none none",
                        "inside: ann 17 ******",
                        "by the rule: ann 17 ******",
                        "after: ann none none");
    }
}
