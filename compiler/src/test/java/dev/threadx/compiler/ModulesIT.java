package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar as a module, with no other jars than users get. */
class ModulesIT {
  @Test
  void aProgramRunsOnTheModulePathAndInAnImage(@TempDir Path folder) throws IOException {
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
            System.out.println(rule.holds(new Order(3)) + " " + job.apply(Collections.nCopies(50_000, new Order(1))) + " " + parse("matches('[[:alpha:]]+')").compile().apply("ada"));
          }
        }
        """);
    String modules =
        Stream.concat(
                Stream.of(System.getProperty("jar")),
                NewJvm.classPath().stream()
                    .filter(
                        entry ->
                            entry
                                .replace('\\', '/')
                                .matches(
                                    ".*(/api/target/classes|/(threadx-api.*|jspecify.*|jackson-core-3.*)[.]jar)")))
            .collect(Collectors.joining(File.pathSeparator));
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
        .isEqualTo("true 150000 true");
    Path image = folder.resolve("image");
    StringWriter complaints = new StringWriter();
    PrintWriter log = new PrintWriter(complaints);
    assertThat(
            java.util.spi.ToolProvider.findFirst("jlink")
                .orElseThrow()
                .run(
                    log,
                    log,
                    "-p",
                    modules + File.pathSeparator + out,
                    "--add-modules",
                    "app,dev.threadx.compiler",
                    "--output",
                    image.toString()))
        .as(complaints::toString)
        .isZero();
    assertThat(NewJvm.java(image, List.of("-m", "app/app.Main"))).isEqualTo("true 150000 true");
  }
}
