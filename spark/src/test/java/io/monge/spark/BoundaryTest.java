package io.monge.spark;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** This module has no module-info, so only this test keeps it out of the packages that others do not export to it. */
class BoundaryTest {
    private static final JavaClasses SPARK = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.monge.spark");

    @Test
    void itUsesOnlyExportedAndDistributedPackages() {
        classes()
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("io.monge..")
                        .or(resideInAnyPackage("io.monge.api..", "io.monge.*", "io.monge.*.distributed")))
                .check(SPARK);
    }
}
