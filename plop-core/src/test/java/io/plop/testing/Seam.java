package io.plop.testing;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchRule;

/** The rule that code outside the kernel uses only {@code io.plop} and {@code io.plop.internal.spi}. */
public final class Seam {
    public static final String SPI = "io.plop.internal.spi..";
    public static final String PLUGINS = "io.plop.internal.plugin..";
    public static final DescribedPredicate<JavaClass> KERNEL =
            resideInAPackage("io.plop.internal..").and(not(resideInAnyPackage(SPI, PLUGINS)));

    /** For all classes of another module. It is checked on bytecode, so a chained call counts too. */
    public static final ArchRule OF_A_MODULE =
            noClasses().should().dependOnClassesThat(KERNEL.or(resideInAPackage(PLUGINS)));

    private Seam() {}
}
