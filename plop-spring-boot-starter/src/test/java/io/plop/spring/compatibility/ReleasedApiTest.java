package io.plop.spring.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.plop.Plop;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** A program that was written against a release still compiles and links. */
class ReleasedApiTest {
    private static final Pattern PUBLIC_TYPE = Pattern.compile("(?ms)^public .*?io\\.plop\\.([\\w$]+).*?^}");

    @Test
    void classesAndMembersAreKeptAndNothingMoreMustBeImplemented() throws Exception {
        List<String> released = Release.released("api.txt");
        Set<String> today = declarations();

        assertThat(released)
                .filteredOn(line -> !today.contains(line))
                .as("gone or changed")
                .isEmpty();
        assertThat(today)
                .filteredOn(line -> line.contains(" abstract ") && !released.contains(line))
                .filteredOn(
                        line -> released.stream().anyMatch(old -> typeOf(old).equals(typeOf(line))))
                .as("new methods without a default")
                .isEmpty();
        Release.record("api.txt", today);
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

    private static String typeOf(String line) {
        return line.substring(0, line.indexOf(':'));
    }

    /** What {@code javap} prints of the public types in {@code io.plop}, each line after the name of its type. */
    private static Set<String> declarations() throws Exception {
        List<String> arguments = new ArrayList<>(List.of("-protected", "-constants"));
        for (Resource file : new PathMatchingResourcePatternResolver().getResources("classpath*:io/plop/*.class")) {
            arguments.add(file.getURI().toString());
        }
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed);
        int status = ToolProvider.findFirst("javap").orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertThat(status).as("%s", printed).isZero();

        Set<String> lines = new TreeSet<>();
        PUBLIC_TYPE
                .matcher(printed.toString())
                .results()
                .forEach(type -> type.group()
                        .lines()
                        .filter(line -> !line.matches("}|.* (toString|hashCode|equals)\\(.*"))
                        .forEach(line ->
                                lines.add(type.group(1) + ": " + line.strip().replaceFirst(" ?[{;]$", ""))));
        return lines;
    }
}
