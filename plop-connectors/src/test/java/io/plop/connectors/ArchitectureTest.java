package io.plop.connectors;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.plop.testing.Seam;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MODULE = new ClassFileImporter().importPath("target/classes");

    @Test
    void usesOnlyTheApiAndTheSpi() {
        Seam.OF_A_MODULE.check(MODULE);
    }

    @Test
    void packagesDependOneWay() {
        slices().matching("io.plop.(**)").should().beFreeOfCycles().check(MODULE);
    }
}
