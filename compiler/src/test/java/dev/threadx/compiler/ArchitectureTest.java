package dev.threadx.compiler;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.threadx.compiler";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /** From the bottom up. Each may import only those before it. */
  private static final String PACKAGES =
      """
      regex
      value.adapt value.error value.budget value.number value.time value.sequence value.operator value.key
      library.contract library.scalar library.stage library.record library.io library.csv library.sort library.fold
      library.flow library.parallel library
      parse link.member link check term lower split interpret optimize.runtime optimize
      emit.type emit.jvm emit.kernel emit.expr emit.loop emit rules
      """;

  @Test
  void importsRunOneWay() {
    List<String> order = new ArrayList<>();
    PACKAGES
        .lines()
        .flatMap(line -> Stream.of(line.split(" ", -1)))
        .forEach(name -> order.add(ROOT + "." + name));
    order.add(ROOT);
    List<String> upward = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      assertThat(order).contains(type.getPackageName());
      type.getDirectDependenciesFromSelf().stream()
          .filter(
              use ->
                  order.indexOf(use.getTargetClass().getPackageName())
                      > order.indexOf(type.getPackageName()))
          .forEach(use -> upward.add(use.getDescription()));
    }
    assertThat(upward).isEmpty();
  }

  @Test
  void theInterpreterRunsNothingOptimised() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + ".interpret", ROOT + ".lower", ROOT + ".split")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".optimize")
        .check(CLASSES);
  }

  @Test
  void compiledCodeCannotReachTheInterpreter() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".emit..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".interpret")
        .check(CLASSES);
  }

  @Test
  void noPackageIsInACycle() {
    slices().matching("dev.threadx.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
