package dev.threadx.cli.in;

import static dev.threadx.Data.values;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats that are read, and how to tell them. */
public enum Format {
  JSONL(".jsonl", ".ndjson"),
  JSON(".json", ".geojson"),
  CSV(".csv"),
  TSV(".tsv", ".tab"),
  YAML(".yaml", ".yml"),
  TOML(".toml"),
  LINES,
  TEXT;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives one that is.
  private final List<String> extensions;

  Format(String... extensions) {
    this.extensions = List.of(extensions);
  }

  static Optional<Format> ofName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (Format format : values()) {
      for (String extension : format.extensions) {
        if (lower.endsWith(extension) || lower.endsWith(extension + ".gz")) {
          return Optional.of(format);
        }
      }
    }
    return Optional.empty();
  }

  /** {@code head} is the first lines. */
  static Format ofContent(String head) {
    List<String> lines =
        head.lines().map(String::stripTrailing).filter(line -> !line.isEmpty()).limit(50).toList();
    List<String> code =
        lines.stream().filter(line -> !line.stripLeading().startsWith("#")).toList();
    if (code.isEmpty()) {
      return LINES;
    }
    String first = code.get(0).strip();
    // Its first line may be cut off.
    if (2 * code.stream().filter(line -> line.startsWith("{\"") && line.endsWith("}")).count()
            > code.size()
        && !first.equals("[")) {
      return JSONL;
    }
    if (first.matches(
        "(?s)(\\d{4}-\\d\\d-\\d\\d[ T])?\\d\\d:\\d\\d.*|(TRACE|DEBUG|INFO|WARN|WARNING|ERROR)[: ].*")) {
      return LINES;
    }
    boolean section = first.matches("\\[\\[?(?!true|false|null)[A-Za-z_][\\w.-]*\\]\\]?");
    if (section
        || first.matches("[\\w.-]+ *= *([\"'\\[{].*|[-+\\d][\\w.:+-]*|true|false)( *#.*)?")) {
      return TOML;
    }
    if (first.startsWith("{")
        || first.matches("(?s)\\[ *($|[\\[\\]{\"]|(-?[\\d.eE+]+|true|false|null) *([,\\]]|$)).*")) {
      boolean onOneLine =
          first.startsWith("{") ? first.endsWith("}") : first.endsWith("]") && code.size() > 1;
      return onOneLine ? JSONL : JSON;
    }
    if (lines.stream()
        .allMatch(
            line ->
                line.matches(
                    "-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?|true|false|null|\"([^\"\\\\]++|\\\\.)*+\""))) {
      return JSONL;
    }
    if (first.equals("---")
        || first.startsWith("%YAML")
        || (code.stream().allMatch(line -> line.matches("(?s)(---|-( .*)?| .*|[\\w.-]+:( .*)?)"))
            && !code.get(0).startsWith(" "))) {
      return YAML;
    }
    return Delimited.looksSo(head) ? CSV : LINES;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
