package io.github.unflat.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModuleRulesTest {
  private static final String ROOT = "io.github.unflat.";
  private static final List<String> SIBLINGS =
      List.of(
          "html",
          "xlsx",
          "markdown",
          "text",
          "fca",
          "tabulator",
          "plot",
          "compare",
          "diff",
          "builder");
  private static final List<String> FRONT_ENDS = List.of("report", "cli", "workbench");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/testing/"))
          .importPackages("io.github.unflat");

  private static String[] packages(Stream<String> modules) {
    return modules.map(module -> ROOT + module + "..").toArray(String[]::new);
  }

  private static Stream<String> allButCore() {
    return Stream.concat(SIBLINGS.stream(), FRONT_ENDS.stream());
  }

  @Test
  void siblingsDependOnCoreAlone() {
    for (String module : SIBLINGS) {
      noClasses()
          .that()
          .resideInAPackage(ROOT + module + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(allButCore().filter(other -> !other.equals(module))))
          .check(CLASSES);
    }
  }

  @Test
  void coreDependsOnNoOtherModule() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(allButCore()))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(allButCore()))
        .check(CLASSES);
  }

  @Test
  void renderersKnowNoViewAndViewsNoRenderer() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(SIBLINGS.stream().limit(4)))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(Stream.of("view", "nest", "source")))
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAnyPackage(packages(SIBLINGS.stream().skip(4)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + "render..")
        .check(CLASSES);
  }

  @Test
  void renderersUseOnlyThePublicKit() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(SIBLINGS.stream().limit(4)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".internal..")
        .check(CLASSES);
  }

  @Test
  void reportsKnowNoFrontEnd() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + "report..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ROOT + "cli..", ROOT + "workbench..", "picocli..")
        .check(CLASSES);
  }

  @Test
  void roomsOfAModuleFormNoCycle() {
    slices().matching(ROOT + "(*).internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching(ROOT + "(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void librariesNeverPrintOrExit() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void publicSignaturesNameNoInternalType() {
    List<JavaCodeUnit> surface =
        CLASSES.stream()
            .filter(ModuleRulesTest::isApi)
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();

    assertThat(surface)
        .isNotEmpty()
        .filteredOn(
            unit ->
                unit.getAllInvolvedRawTypes().stream()
                    .anyMatch(type -> type.getName().startsWith(ROOT) && !isApi(type)))
        .isEmpty();
  }

  private static boolean isApi(JavaClass type) {
    return !type.getPackageName().contains(".internal")
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ModuleRulesTest::isApi).orElse(true);
  }
}
