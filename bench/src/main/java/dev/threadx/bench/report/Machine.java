package dev.threadx.bench.report;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the page says of the machine and the libraries that were measured. */
final class Machine {
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(byte-buddy|jackson-databind|janino|spring-expression|mvel2|aviator|commons-jexl3|cel|clojure|duckdb_jdbc|event-ruler)-(\\d.*)\\.jar");

  private Machine() {}

  static String hardware() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
    List<String> flags = List.of(field(lines, "flags", "").split(" ", -1));
    return field(lines, "model name", System.getProperty("os.arch"))
        + (flags.contains("avx512f") ? " with AVX-512" : flags.contains("avx2") ? " with AVX2" : "")
        + ", "
        + Runtime.getRuntime().availableProcessors()
        + (flags.contains("hypervisor") ? " virtual cores, " : " cores, ")
        + System.getProperty("os.name");
  }

  static String libraries() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> LIBRARY.matcher(new File(entry).getName()))
        .filter(Matcher::matches)
        .map(jar -> jar.group(1) + " " + jar.group(2))
        .sorted()
        .collect(Collectors.joining(", "));
  }

  private static String field(List<String> lines, String name, String otherwise) {
    return lines.stream()
        .filter(line -> line.startsWith(name))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(otherwise);
  }
}
