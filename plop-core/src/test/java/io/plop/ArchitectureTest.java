package io.plop;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.plop");

    private static final Class<?>[] FRONT_DOORS = {Plop.class, NDC.class, LogScope.class, LogCapture.class};

    @Test
    void packagesDependOneWay() {
        slices().matching("io.plop.internal.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void onlyTheFrontDoorsReachInsideAndNothingInsideUsesThem() {
        noClasses()
                .that()
                .resideInAPackage("io.plop")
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
                        "javax.net..",
                        "javax.crypto..",
                        "javax.sql..",
                        "org.slf4j..",
                        "org.jspecify..")
                .check(CORE);
    }

    @Test
    void onlyTheApiIsExportedToEveryone() throws IOException {
        try (InputStream in = Files.newInputStream(Path.of("target/classes/module-info.class"))) {
            assertThat(ModuleDescriptor.read(in).exports())
                    .filteredOn(each -> !each.isQualified())
                    .extracting(ModuleDescriptor.Exports::source)
                    .containsExactly("io.plop");
        }
    }
}
