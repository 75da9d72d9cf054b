package dev.threadx.compiler;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.threadx.compiler";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void importsRunOneWay() {
    List<List<String>> layers =
        List.of(
            List.of(ROOT + ".value"),
            List.of(ROOT + ".library"),
            List.of(ROOT + ".link", ROOT + ".parse"),
            List.of(ROOT + ".check"),
            List.of(ROOT + ".plan"),
            List.of(ROOT + ".interpret", ROOT + ".emit.."),
            List.of(ROOT));
    for (int i = 0; i < layers.size() - 1; i++) {
      String[] above = layers.stream().skip(i + 1).flatMap(List::stream).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAnyPackage(layers.get(i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(CLASSES);
    }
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
