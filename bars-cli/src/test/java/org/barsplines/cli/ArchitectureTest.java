package org.barsplines.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/testing/") && !location.contains("-tests.jar"))
            .importPackages("org.barsplines");
    private static final JavaClasses LIBRARIES =
            ALL.that(JavaClass.Predicates.resideOutsideOfPackage("org.barsplines.cli.."));
    private static final String[] MODELS = packages("poisson normal binomial gamma tbass msim");

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> (name.contains(".") ? name : "org.barsplines." + name) + "..")
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "core, org.slf4j org.apache.commons.rng",
        "contracts, core",
        "poisson, core",
        "normal, core",
        "binomial, core",
        "gamma, core",
        "tbass, core org.slf4j org.jblas",
        "msim, core normal",
        "data, core org.slf4j de.siegmar javax.xml org.xml io.jhdf us.hebi com.fasterxml org.mozilla org.apache"
                + " org.openxmlformats",
        "report, core data",
        "analysis, core data report poisson normal binomial gamma tbass msim org.slf4j org.apache.commons.math3"
    })
    void aModuleUsesOnlyWhatItMay(String module, String allowed) {
        classes()
                .that()
                .resideInAnyPackage(packages(module))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(
                                Stream.of("java.."),
                                Arrays.stream(packages(module + " org.jspecify org.hipparchus " + allowed)))
                        .toArray(String[]::new))
                .check(LIBRARIES);
    }

    /** A package's own internal one counts as part of it. */
    @Test
    void theCoresPackagesImportOneWay() {
        List<String> order =
                List.of("internal", "summary", "mcmc", "spline", "knots", "noise", "check", "curve", "term", "glm");
        for (int i = 1; i < order.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage("org.barsplines.core." + order.get(i - 1) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.stream()
                            .skip(i)
                            .map(name -> "org.barsplines.core." + name + "..")
                            .toArray(String[]::new))
                    .check(LIBRARIES);
        }
    }

    @Test
    void theMathematicsTouchesNoFileAndNoLibraryPrints() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("core contracts poisson normal binomial gamma tbass msim"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..")
                .check(LIBRARIES);
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARIES);
    }

    @Test
    void outsideClassicTheCommandKnowsNoModelAndNoInternals() {
        noClasses()
                .that()
                .resideInAPackage("org.barsplines.cli..")
                .and()
                .resideOutsideOfPackage("..classic..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(
                                Arrays.stream(MODELS),
                                Stream.of("..analysis.internal..", "..data.internal..", "..core..internal.."))
                        .toArray(String[]::new))
                .check(ALL);
    }

    @Test
    void ourModelsHaveOnlyTheInterfaceThatOutsidersHave() {
        String[] ours = packages("org.barsplines.analysis.internal.curve "
                + Stream.of("normal", "poisson", "events", "tbass", "msim", "plugin", "family")
                        .map(name -> "org.barsplines.analysis.internal." + name)
                        .collect(Collectors.joining(" ")));
        noClasses()
                .that()
                .resideInAnyPackage(ours)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..analysis.internal.run..", "..analysis.internal.store..", "org.barsplines.analysis")
                .check(LIBRARIES);
        noClasses()
                .that()
                .resideInAnyPackage("..analysis.internal.run..", "..analysis.internal.store..", "..analysis.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(Arrays.stream(MODELS), Arrays.stream(ours))
                        .toArray(String[]::new))
                .check(LIBRARIES);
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

    private static Stream<String> signatures(Class<?> type) {
        return Stream.of(
                        Stream.concat(
                                        Stream.ofNullable(type.getGenericSuperclass()),
                                        Arrays.stream(type.getGenericInterfaces()))
                                .map(parent -> type.getName() + " extends " + parent.getTypeName()),
                        Arrays.stream(type.getDeclaredFields())
                                .filter(field -> isVisible(field.getModifiers()))
                                .map(Field::toGenericString),
                        Arrays.stream(type.getDeclaredConstructors())
                                .filter(made -> isVisible(made.getModifiers()))
                                .map(Constructor::toGenericString),
                        Arrays.stream(type.getDeclaredMethods())
                                .filter(method -> isVisible(method.getModifiers()))
                                .map(Method::toGenericString))
                .flatMap(lines -> lines);
    }

    @Test
    void thePublicApiShowsNoInternalTypeAndNoOtherLibrary() {
        assertThat(LIBRARIES.stream()
                        .map(JavaClass::reflect)
                        .filter(ArchitectureTest::isApi)
                        .flatMap(ArchitectureTest::signatures))
                .hasSizeGreaterThan(500)
                .noneMatch(line -> line.matches(".*(\\.internal\\.|\\b(org\\.(?!barsplines)|com\\.|de\\.)).*"));
    }
}
