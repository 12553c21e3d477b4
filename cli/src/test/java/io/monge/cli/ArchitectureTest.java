package io.monge.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import io.monge.api.spi.Plugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.monge");
    /** A plugin's packages are those under the second name of its front door's, as in io.monge.sinkhorn. */
    private static final String[] PLUGINS = ServiceLoader.load(Plugin.class).stream()
            .map(provider -> provider.type().getName().replaceFirst("(io[.]monge[.][a-z]+).*", "$1.."))
            .toArray(String[]::new);

    @Test
    void everyPluginModuleIsFound() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of(".."))) {
            assertThat(folders.filter(folder -> folder.getFileName().toString().startsWith("plugin-")))
                    .hasSize(PLUGINS.length);
        }
    }

    @Test
    void noModuleUsesAnothersInternals() {
        for (String plugin : PLUGINS) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage(plugin)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(plugin + "internal..")
                    .check(ALL);
        }
    }

    @Test
    void theApiAndEachPluginSeeOnlyTheApi() {
        for (String module : Stream.concat(Stream.of("io.monge.api.."), Arrays.stream(PLUGINS))
                .toList()) {
            classes()
                    .that()
                    .resideInAPackage(module)
                    .should()
                    .onlyDependOnClassesThat()
                    .resideInAnyPackage(
                            module,
                            "io.monge.api..",
                            "java..",
                            "org.jspecify..",
                            "org.slf4j..",
                            module.equals("io.monge.gaussian..") ? "org.ejml.." : module)
                    .check(ALL);
        }
    }

    @Test
    void theCoreNamesNoPlugin() {
        classes()
                .that()
                .resideInAPackage("io.monge.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.monge.core..",
                        "io.monge.api..",
                        "java..",
                        "jdk.incubator.vector..",
                        "org.jspecify..",
                        "org.slf4j..",
                        "com.google.inject..")
                .check(ALL);
    }

    @Test
    void theIncubatorAndGuiceStayInTheirCorners() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.monge.core.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(ALL);
        noClasses()
                .that()
                .resideOutsideOfPackage("io.monge.core.guice")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.inject..")
                .check(ALL);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.monge.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void thereIsNoMutableStaticState() {
        fields().that().areStatic().should().beFinal().check(ALL);
    }

    @Test
    void librariesNeitherPrintNorReadFormats() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.monge.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(ALL);
        noClasses()
                .that()
                .resideOutsideOfPackage("io.monge.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ch.qos.logback..")
                .check(ALL);
        noClasses()
                .that()
                .resideOutsideOfPackage("io.monge.io..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "javax.imageio..",
                        "java.awt..",
                        "de.siegmar..",
                        "org.dhatim..",
                        "io.monge.io.layout..",
                        "io.monge.io.format..")
                .check(ALL);
        noClasses()
                .that()
                .resideOutsideOfPackages("io.monge.io..", "io.monge.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.nio.charset..")
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage("io.monge.io..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("io.monge..").and(resideOutsideOfPackages("io.monge.io..", "io.monge.api..")))
                .check(ALL);
    }

    @Test
    void everyPublicTypeHasJavadoc() throws IOException {
        Pattern declaration = Pattern.compile(
                "(?m)^\\s*public (?:(?:static|final|sealed|abstract) )*(?:class|interface|record|enum) (\\w+)");
        try (Stream<Path> files = Files.walk(Path.of(".."))) {
            for (Path file : files.filter(path -> path.toString().matches("\\.\\./[^/.]+/src/main/java/.*\\.java"))
                    .toList()) {
                String source =
                        Files.readString(file).replaceAll("(?ms)^\\s*@[A-Z]\\w+(\\(.*?\\))?( *//[^\\n]*)?$", "");
                declaration.matcher(source).results().forEach(type -> assertThat(
                                source.substring(0, type.start()).stripTrailing())
                        .as("%s in %s", type.group(1), file)
                        .endsWith("*/"));
            }
        }
    }
}
