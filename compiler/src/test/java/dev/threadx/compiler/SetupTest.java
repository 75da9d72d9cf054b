package dev.threadx.compiler;

import static dev.threadx.Steps.map;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Condition;
import dev.threadx.Expr;
import dev.threadx.SetupException;
import java.io.File;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The ways in which an application may be put together. */
class SetupTest {
  static final class Uncompiled {
    public static void main(String[] args) {
      Condition big = condition("x * 2 > 10");
      System.out.println(IntStream.range(0, 30_000).boxed().filter(big).count());
      System.out.println(xf(new int[50_000], map(x.add(1)), sum()));
      try {
        Object unused = big.compile();
      } catch (SetupException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  static final class ApiAlone {
    public static void main(String[] args) {
      Expr<Object> expr = x(String.class).call("length").add(1);
      System.out.println(expr);
      try {
        Object unused = expr.apply("a");
      } catch (SetupException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private static String path(Predicate<String> wanted) {
    return NewJvm.classPath().stream()
        .filter(entry -> wanted.test(entry.replace('\\', '/')))
        .collect(Collectors.joining(File.pathSeparator));
  }

  @Test
  void oneSettingRunsEverythingOnTheInterpreter() {
    assertThat(
            NewJvm.java(
                List.of(
                    "-Ddev.threadx.interpret=true",
                    "-cp",
                    path(entry -> !entry.contains("/byte-buddy")),
                    Uncompiled.class.getName())))
        .startsWith(
            "29994\n50000\ncompile() generates a class, and -Ddev.threadx.interpret=true has turned that off");
  }

  @Test
  void theApiAloneNamesTheArtifactToAdd() {
    assertThat(
            NewJvm.java(
                List.of(
                    "-cp",
                    path(entry -> entry.matches(".*(/api/target/.*|threadx-api.*|/test-classes)")),
                    ApiAlone.class.getName())))
        .contains("x.as(<String>).length() + 1", "dev.threadx:threadx-compiler");
  }

  static final class Explaining {
    public static void main(String[] args) {
      System.out.println(condition("x > 1").explain());
    }
  }

  @Test
  void explainSaysWhatItNeedsForTheBytecode() {
    assertThat(
            NewJvm.java(
                List.of(
                    "-cp", path(entry -> !entry.contains("/ow2/")), Explaining.class.getName())))
        .contains("Optimised", "org.ow2.asm:asm-util");
  }
}
