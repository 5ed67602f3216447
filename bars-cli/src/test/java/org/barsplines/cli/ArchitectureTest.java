package org.barsplines.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses LIBRARIES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/testing/") && !location.contains("/barsplines/cli/"))
            .importPackages("org.barsplines");

    @ParameterizedTest
    @CsvSource({
        "core, org.slf4j org.apache.commons.rng",
        "contracts, org.barsplines.core",
        "poisson, org.barsplines.core",
        "normal, org.barsplines.core",
        "tbass, org.barsplines.core org.slf4j org.jblas",
        "msim, org.barsplines.core org.barsplines.normal"
    })
    void aModuleUsesOnlyWhatItMay(String module, String allowed) {
        String own = "org.barsplines." + module;
        classes()
                .that()
                .resideInAPackage(own + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Arrays.stream((own + " java org.jspecify org.hipparchus " + allowed).split(" "))
                        .map(name -> name + "..")
                        .toArray(String[]::new))
                .check(LIBRARIES);
    }

    @Test
    void librariesTouchNoFileAndPrintNothing() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..")
                .check(LIBRARIES);
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARIES);
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isApi(Class<?> type) {
        return type == null
                || (isVisible(type.getModifiers())
                        && !type.getName().contains(".internal.")
                        && isApi(type.getEnclosingClass()));
    }

    private static List<String> signatures() {
        return LIBRARIES.stream()
                .map(JavaClass::reflect)
                .filter(ArchitectureTest::isApi)
                .flatMap(type -> Stream.of(
                                Stream.of(type.toGenericString()),
                                Arrays.stream(type.getDeclaredFields())
                                        .filter(field -> isVisible(field.getModifiers()))
                                        .map(Field::toGenericString),
                                Arrays.stream(type.getDeclaredConstructors())
                                        .filter(made -> isVisible(made.getModifiers()))
                                        .map(Constructor::toGenericString),
                                Arrays.stream(type.getDeclaredMethods())
                                        .filter(method -> isVisible(method.getModifiers())
                                                && !method.isSynthetic()
                                                && !method.getName().matches("equals|hashCode|toString|valueOf"))
                                        .map(method -> method.toGenericString()))
                        .flatMap(lines -> lines)
                        .sorted()
                        .map(line -> type.getName().substring("org.barsplines.".length()) + ": "
                                + line.replaceAll("(java|org\\.barsplines)(\\.(?!internal)[a-z]+)*\\.|public ", "")
                                        .replace(
                                                type.getName()
                                                                .substring(type.getPackageName()
                                                                                .length()
                                                                        + 1) + ".",
                                                "")))
                .sorted()
                .toList();
    }

    /** A line may be added to the list, but never changed or removed once it has been released. */
    @Test
    void thePublicApiIsTheListedOneAndShowsNoOtherLibrary() throws IOException {
        Files.write(Path.of("target/public-api.txt"), signatures());
        assertThat(signatures()).noneMatch(line -> line.matches(".*(internal|org)\\..*"));
        assertThat(signatures())
                .as("copy target/public-api.txt to config/ to add to the API")
                .containsExactlyElementsOf(Files.readAllLines(Path.of("../config/public-api.txt")));
    }
}
