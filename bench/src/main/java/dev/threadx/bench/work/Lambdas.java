package dev.threadx.bench.work;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/**
 * Has javac compile generated rules, so that their baseline is real lambdas, each with its own
 * code.
 */
final class Lambdas {
  private Lambdas() {}

  @SuppressWarnings("unchecked")
  static List<Predicate<Object>> of(List<Rule> rules) {
    String source =
        rules.stream()
            .map(rule -> "row -> {" + rule.java() + "}")
            .collect(
                Collectors.joining(
                    ",\n",
                    "import java.util.*; import java.util.function.*;"
                        + " public class Rules implements Supplier<List<Predicate<Object>>> {"
                        + " public List<Predicate<Object>> get() { return List.<Predicate<Object>>of(",
                    "); } }"));
    try {
      // Named by content and kept, since compiling takes longer than a whole fork does.
      Path folder =
          Files.createDirectories(
              Path.of("target", "rules", Integer.toHexString(source.hashCode())));
      if (!Files.exists(folder.resolve("Rules.class"))) {
        Path file = Files.writeString(folder.resolve("Rules.java"), source);
        if (ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "--release", "17", file.toString())
            != 0) {
          throw new IllegalStateException("javac cannot compile " + file);
        }
      }
      try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
        return ((Supplier<List<Predicate<Object>>>)
                loader.loadClass("Rules").getConstructor().newInstance())
            .get();
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
