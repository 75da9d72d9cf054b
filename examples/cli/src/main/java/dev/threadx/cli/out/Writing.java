package dev.threadx.cli.out;

import dev.threadx.cli.usage.BadUsage;
import dev.threadx.cli.yaml.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to write. */
public final class Writing {
  /** The formats that are written. */
  enum Format {
    JSONL,
    JSON,
    CSV,
    TSV,
    YAML,
    RAW,
    TABLE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = {"-t", "--to"},
      paramLabel = "FORMAT",
      description =
          "The output's format: ${COMPLETION-CANDIDATES}. By default that of the output file, or jsonl.")
  @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Writes to this file, and replaces it only on success.")
  @Nullable Path file;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "CSV and table: a column to write; repeat it. By default the first rows tell.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--allow-formulas",
      description = "CSV: puts no ' before text that a spreadsheet would run.")
  boolean allowsFormulas;

  @Option(
      names = "--documents",
      description = "YAML: writes a document for each element, in place of one list.")
  boolean documents;

  /** Lets the output file's extension win over a format that is only a default. */
  public void preferExtension() {
    if (ofFile().isEmpty() && name().matches("(?s).*[^/\\\\]\\.(?!txt$|out$|log$)[a-z]+")) {
      throw new BadUsage(
          "the name " + file + " is of no format that can be written; --to names one");
    }
    format = ofFile().orElse(format);
  }

  /** Whether it can write a tag. */
  public boolean isYaml() {
    return chosen() == Format.YAML;
  }

  private Format chosen() {
    return format != null ? format : ofFile().orElse(Format.JSONL);
  }

  Layout layout(Consumer<String> out, Supplier<List<String>> ifEmpty, Styles styles) {
    Format chosen = chosen();
    return switch (chosen) {
      case JSONL -> row -> out.accept(Values.json(row) + "\n");
      case RAW -> row -> out.accept(Values.text(row) + "\n");
      case JSON -> new JsonLayout(out);
      case YAML -> new YamlLayout(out, styles, documents);
      case CSV, TSV -> new CsvLayout(out, columns, ifEmpty, chosen == Format.TSV, allowsFormulas);
      case TABLE -> new TableLayout(out, columns, ifEmpty);
    };
  }

  private Optional<Format> ofFile() {
    return Stream.of(Format.values()).filter(known -> name().endsWith("." + known)).findFirst();
  }

  private String name() {
    return String.valueOf(file)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.gz$", "")
        .replaceFirst("\\.yml$", ".yaml")
        .replaceFirst("\\.ndjson$", ".jsonl");
  }
}
