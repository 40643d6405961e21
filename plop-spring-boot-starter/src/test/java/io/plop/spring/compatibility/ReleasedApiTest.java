package io.plop.spring.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.plop.Plop;
import io.plop.spring.PlopProperties;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against a release still compiles and links. */
class ReleasedApiTest {

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void itsClassesAndMembersAreKept(Release release) throws Exception {
        List<Class<?>> types = new ArrayList<>(packageOf(Plop.class));
        types.addAll(packageOf(PlopProperties.class));
        Set<String> today = Signatures.of(types);

        release.assertUnbroken(Signatures.breaks(release.baseline("api.txt", () -> today), today));
    }

    @Test
    void theCoresModuleKeepsItsNameAndExportsTheApi() throws Exception {
        Path core = homeOf(Plop.class);
        assumeTrue(Files.isRegularFile(core), "the core is packaged");

        assertThat(ModuleFinder.of(core)
                        .find("io.plop")
                        .orElseThrow()
                        .descriptor()
                        .exports())
                .anyMatch(export -> export.source().equals("io.plop") && !export.isQualified());
    }

    /** The jar, or before packaging the folder, that has the class. */
    static Path homeOf(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static List<Class<?>> packageOf(Class<?> member) throws Exception {
        Path home = homeOf(member);
        String name = member.getPackageName();
        List<Class<?>> types = new ArrayList<>();
        try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home);
                Stream<Path> files =
                        Files.list((jar == null ? home : jar.getPath("/")).resolve(name.replace('.', '/')))) {
            for (String file : files.map(each -> each.getFileName().toString()).toList()) {
                if (file.endsWith(".class")) {
                    types.add(Class.forName(name + "." + file.replace(".class", ""), false, member.getClassLoader()));
                }
            }
        }
        return types;
    }
}
