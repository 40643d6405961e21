package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Sensitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.GeneratedFiles;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.aot.hint.FieldHint;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeHint;
import org.springframework.aot.nativex.FileNativeConfigurationWriter;
import org.springframework.http.HttpEntity;
import org.springframework.javapoet.ClassName;

class SensitiveHintsTest {
    record Card(int month, @Sensitive String number) {}

    static class Wallet {
        Object content;
    }

    @Test
    void marksAndWhatMayLeadToThemAreRegistered(@TempDir Path folder) throws IOException {
        record Local(@Sensitive String pin) {}
        InMemoryGeneratedFiles files = new InMemoryGeneratedFiles();
        DefaultGenerationContext generation =
                new DefaultGenerationContext(new NameGenerator(ClassName.get("shop", "App")), files);
        SensitiveHints.register(generation, getClass().getClassLoader());
        SensitiveHints.register(generation.withName("Management"), getClass().getClassLoader());
        RuntimeHints hints = generation.getRuntimeHints();

        assertThat(hint(hints, Card.class).fields().map(FieldHint::getName)).containsOnly("month", "number");
        assertThat(hint(hints, Card.class).getReachableType()).isNull();
        assertThat(hint(hints, Local.class).fields().map(FieldHint::getName)).containsOnly("pin");
        assertThat(hint(hints, Wallet.class).fields().map(FieldHint::getName)).containsOnly("content");
        assertThat(hint(hints, HttpEntity.class).fields().map(FieldHint::getName))
                .contains("body");
        assertThat(hint(hints, HttpEntity.class).getReachableType()).isNotNull();
        assertThat(files.getGeneratedFiles(GeneratedFiles.Kind.RESOURCE))
                .containsKey("META-INF/plop/sensitive-registered");

        new FileNativeConfigurationWriter(folder).write(hints);
        assertThat(Files.readString(folder.resolve("META-INF/native-image/reachability-metadata.json"))
                        .lines())
                .anyMatch(line -> line.contains('"' + Card.class.getName() + '"'))
                .anyMatch(line -> line.contains("sensitive-registered"));
    }

    private static TypeHint hint(RuntimeHints hints, Class<?> type) {
        return hints.reflection()
                .typeHints()
                .filter(hint -> hint.getType().getName().equals(type.getName()))
                .findFirst()
                .orElseThrow();
    }
}
