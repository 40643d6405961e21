package io.plop.internal.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.testing.Rig;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Plop and SLF4J in a class loader of their own, in which they start anew. */
class ClassLoaderTest {
    @TempDir
    Path folder;

    private static class Deployment extends URLClassLoader {
        Deployment() {
            super(
                    Stream.of(Plop.class, LoggerFactory.class, ClassLoaderTest.class)
                            .map(type ->
                                    type.getProtectionDomain().getCodeSource().getLocation())
                            .toArray(URL[]::new),
                    ClassLoader.getPlatformClassLoader());
        }

        @SuppressWarnings("unchecked")
        void run(Class<? extends Consumer<String>> step, String argument) {
            try {
                ((Consumer<String>) loadClass(step.getName()).getConstructor().newInstance()).accept(argument);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    public static final class Configure implements Consumer<String> {
        @Override
        public void accept(String file) {
            Plop.configure(Path.of(file));
        }
    }

    public static final class Log implements Consumer<String> {
        @Override
        public void accept(String text) {
            LoggerFactory.getLogger("shop").info("{}", text);
        }
    }

    public static final class ShutDown implements Consumer<String> {
        @Override
        public void accept(String unused) {
            Plop.shutdown();
        }
    }

    private String configuration(String keys) throws IOException {
        String file = folder.resolve("app.log").toString().replace('\\', '/');
        return Files.writeString(
                        folder.resolve("plop.properties"),
                        ("file=" + file + "\n" + keys).replaceAll("(?m)^", "plop.appenders.app."))
                .toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type=file",
                "type=file\ndelivery=queued",
                "type=rolling-file\ndelivery=journaled\nmax-file-size=1MB\nfilters[0].type=repeat"
            })
    void afterShutdownTheLoaderIsCollected(String keys) throws IOException {
        WeakReference<ClassLoader> loader = deployAndUndeploy(configuration(keys));

        assertThat(folder.resolve("app.log")).content().contains("hello");
        Rig.eventually(() -> {
            System.gc();
            assertThat(loader.get()).isNull();
        });
    }

    private static WeakReference<ClassLoader> deployAndUndeploy(String configuration) throws IOException {
        try (Deployment deployment = new Deployment()) {
            deployment.run(Configure.class, configuration);
            deployment.run(Log.class, "hello");
            deployment.run(ShutDown.class, "");
            return new WeakReference<>(deployment);
        }
    }

    @Test
    void whatAnotherThreadLogsWhileSlf4jStartsIsReplayed() throws IOException {
        try (Deployment deployment = new Deployment() {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                if (name.endsWith("SLF4JServiceProvider")) {
                    CompletableFuture.runAsync(
                                    () -> run(Log.class, "meanwhile"), task -> new Thread(task, "worker").start())
                            .join();
                }
                return super.getResources(name);
            }
        }) {
            deployment.run(Configure.class, configuration("type=file\nlayout.pattern=%t %m%n"));
            deployment.run(Log.class, "first");
            deployment.run(ShutDown.class, "");
        }

        assertThat(Files.readAllLines(folder.resolve("app.log")))
                .containsExactly("worker meanwhile", Thread.currentThread().getName() + " first");
    }
}
