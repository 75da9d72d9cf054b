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
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  @Test
  void aProgramRunsOnTheModulePath(@TempDir Path folder) throws IOException {
    Path sources = Files.createDirectories(folder.resolve("app"));
    Path module =
        Files.writeString(
            folder.resolve("module-info.java"),
            "module app { requires dev.threadx; opens app to dev.threadx.compiler; }");
    Path main =
        Files.writeString(
            sources.resolve("Main.java"),
            """
        package app;

        import static dev.threadx.Threadx.*;

        import dev.threadx.*;
        import java.io.*;
        import java.util.*;

        public class Main {
          record Order(int qty) {}

          interface Rule {
            boolean holds(Order order);
          }

          public static void main(String[] args) throws Exception {
            Rule rule = x(Order.class).get(Order::qty).gt(2).compile(Rule.class);
            var bytes = new ByteArrayOutputStream();
            new ObjectOutputStream(bytes).writeObject(rule);
            rule = (Rule) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            var job = parse("map(x.qty + Collections.nCopies(2, 0).size()) |> sum", Options.trusted()).compile();
            System.out.println(rule.holds(new Order(3)) + " " + job.apply(Collections.nCopies(50_000, new Order(1))));
          }
        }
        """);
    String modules =
        path(
            entry ->
                entry.matches(
                    ".*(/target/classes|threadx-api.*|/(byte-buddy-[0-9.]+|asm.*|caffeine.*|re2j.*|jspecify.*|jackson-core-3.*)[.]jar)"));
    Path out = folder.resolve("out");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-p",
                    modules,
                    "-d",
                    out.toString(),
                    module.toString(),
                    main.toString()))
        .isZero();
    assertThat(NewJvm.java(List.of("-p", modules + File.pathSeparator + out, "-m", "app/app.Main")))
        .isEqualTo("true 150000");
  }
}
