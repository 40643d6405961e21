package io.plop.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.config.Section;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LambdaMergerTest {
    private static final String SAMPLE = "io/plop/build/EveryKindOfLambda.class";

    @TempDir
    Path compiled;

    @TempDir
    Path merged;

    @BeforeEach
    void copyTheSample() throws Exception {
        Files.createDirectories(compiled.resolve(SAMPLE).getParent());
        try (InputStream in = getClass().getResourceAsStream("/" + SAMPLE)) {
            Files.copy(in, compiled.resolve(SAMPLE));
        }
    }

    @Test
    void everyKindOfLambdaDoesWhatItDid() throws Exception {
        LambdaMerger.copy(compiled, merged, name -> true);

        assertThat(linksLambdas(merged.resolve(SAMPLE))).isFalse();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {merged.toUri().toURL()}, null)) {
            Object sample = loader.loadClass(EveryKindOfLambda.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThat(((Supplier<?>) sample).get()).isEqualTo(new EveryKindOfLambda().get());
        }
    }

    @Test
    void otherClassesAndResourcesAreCopiedAndNothingStaleIsLeft() throws Exception {
        Files.writeString(compiled.resolve("a.txt"), "text");
        LambdaMerger.copy(compiled, merged, name -> true);
        LambdaMerger.copy(compiled, merged, Predicate.not(EveryKindOfLambda.class.getName()::equals));

        assertThat(merged.resolve("a.txt")).hasContent("text");
        assertThat(merged.resolve(SAMPLE)).hasSameBinaryContentAs(compiled.resolve(SAMPLE));
        assertThat(merged.resolve("io/plop/build").toFile().list()).hasSize(1);
    }

    @Test
    void theBuildMergesTheStartsLambdasAndNotThoseOfALogCall() throws Exception {
        Path shipped = Path.of(Section.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());

        assertThat(linksLambdas(shipped.resolve("io/plop/internal/config/Section.class")))
                .isFalse();
        assertThat(linksLambdas(shipped.resolve("io/plop/internal/engine/PlopLogger.class")))
                .isTrue();
    }

    private static boolean linksLambdas(Path classFile) throws Exception {
        return Files.readString(classFile, ISO_8859_1).contains("LambdaMetafactory");
    }
}
