package io.plop;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.plop.testing.Seam;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter().importPath("target/classes");

    /** From the top, as docs/architecture.md shows them. */
    private static final List<String> GROUPS = List.of(
            "bootstrap",
            "engine",
            "source",
            "pipeline",
            "appender",
            "delivery",
            "layout",
            "filter",
            "event",
            "render",
            "config",
            "support");

    private static final Class<?>[] FRONT_DOORS = {Plop.class, NDC.class, LogScope.class, LogCapture.class};

    @Test
    void packagesDependOneWay() {
        slices().matching("io.plop.internal.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void eachGroupUsesOnlyThoseBelowIt() {
        classes()
                .that(Seam.KERNEL)
                .should()
                .resideInAnyPackage(packagesOf(GROUPS))
                .check(CORE);
        for (int i = 1; i < GROUPS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packagesOf(List.of(GROUPS.get(i))))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packagesOf(GROUPS.subList(0, i)))
                    .check(CORE);
        }
    }

    @Test
    void aSourceKnowsNothingOfWhatRuns() {
        noClasses()
                .that()
                .resideInAPackage("io.plop.internal.source..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packagesOf(List.of("pipeline", "delivery")))
                .check(CORE);
    }

    @Test
    void aPluginUsesOnlyTheApiAndTheSpi() {
        noClasses()
                .that()
                .resideInAPackage(Seam.PLUGINS)
                .should()
                .dependOnClassesThat(Seam.KERNEL)
                .check(CORE);
        slices().matching("io.plop.internal.plugin.(*)..")
                .should()
                .notDependOnEachOther()
                .check(CORE);
    }

    @Test
    void nothingElseUsesAPlugin() {
        noClasses()
                .that()
                .resideOutsideOfPackage(Seam.PLUGINS)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(Seam.PLUGINS)
                .check(CORE);
    }

    @Test
    void theSpiShowsNoTypeOfTheKernel() {
        Stream<JavaMember> shown = CORE.that(resideInAPackage(Seam.SPI)).stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED));

        assertThat(shown)
                .isNotEmpty()
                .filteredOn(member -> member.getAllInvolvedRawTypes().stream().anyMatch(Seam.KERNEL))
                .isEmpty();
    }

    private static String[] packagesOf(List<String> groups) {
        return groups.stream().map(group -> "io.plop.internal." + group + "..").toArray(String[]::new);
    }

    @Test
    void onlyTheFrontDoorsReachInsideAndNothingInsideUsesThem() {
        noClasses()
                .that()
                .resideInAPackage("io.plop")
                .and()
                .doNotBelongToAnyOf(ConfigurationException.class)
                .and()
                .doNotBelongToAnyOf(FRONT_DOORS)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.plop.internal..")
                .check(CORE);
        noClasses()
                .that()
                .resideInAPackage("io.plop.internal..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(FRONT_DOORS)
                .check(CORE);
    }

    @Test
    void theCoreNeedsOnlyTheJdkAndSlf4j() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.plop..",
                        "java..",
                        "javax.xml..",
                        "org.xml.sax..",
                        "javax.net..",
                        "javax.crypto..",
                        "javax.sql..",
                        "org.slf4j..",
                        "org.jspecify..")
                .check(CORE);
    }

    @Test
    void theApiIsExportedToEveryoneAndTheSpiToPlopsModules() throws IOException {
        try (InputStream in = Files.newInputStream(Path.of("target/classes/module-info.class"))) {
            Set<ModuleDescriptor.Exports> exports = ModuleDescriptor.read(in).exports();
            assertThat(exports)
                    .filteredOn(each -> !each.isQualified())
                    .extracting(ModuleDescriptor.Exports::source)
                    .containsExactly("io.plop");
            assertThat(exports)
                    .filteredOn(ModuleDescriptor.Exports::isQualified)
                    .extracting(ModuleDescriptor.Exports::source)
                    .allMatch(name -> name.startsWith("io.plop.internal.spi."));
        }
    }
}
