package dev.threadx.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import dev.threadx.spi.Engine;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Code that was written or compiled for the last release still works, unless it uses {@link
 * Engine}. At a release, {@code mvn -pl api test -Dapi.renew} writes the list of its signatures
 * anew, if the old list still holds.
 */
class CompatibilityTest {
  private static final Path RELEASED = Path.of("src/test/resources/released-api.txt");

  @Test
  void keepsWhatTheLastReleasePromised() throws Exception {
    SortedSet<String> current = current();
    SortedSet<String> released = new TreeSet<>(Files.readAllLines(RELEASED));
    assertThat(Signatures.breaks(released, current)).as("breaks of " + RELEASED).isEmpty();
    if (Boolean.getBoolean("api.renew")) {
      Files.writeString(RELEASED, String.join("\n", current) + "\n");
    } else {
      assertThat(released).isNotEmpty();
    }
  }

  private static SortedSet<String> current() throws Exception {
    Path classes = Path.of(Expr.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ModuleDescriptor module =
        ModuleFinder.of(classes).find("dev.threadx").orElseThrow().descriptor();
    List<Class<?>> types = new ArrayList<>();
    for (ModuleDescriptor.Exports exports : module.exports()) {
      if (!exports.isQualified()) {
        types.addAll(typesOf(classes, exports.source()));
      }
    }
    types.removeAll(Set.of(Engine.class.getNestMembers()));
    return Signatures.of(types);
  }

  private static List<Class<?>> typesOf(Path classes, String inPackage) throws Exception {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.list(classes.resolve(inPackage.replace('.', '/')))) {
      for (String file : files.map(path -> path.getFileName().toString()).toList()) {
        if (file.endsWith(".class")) {
          String name = inPackage + "." + file.replaceFirst("\\.class$", "");
          types.add(Class.forName(name, false, Expr.class.getClassLoader()));
        }
      }
    }
    return types;
  }
}
