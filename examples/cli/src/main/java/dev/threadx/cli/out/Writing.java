package dev.threadx.cli.out;

import dev.threadx.cli.usage.BadUsage;
import dev.threadx.cli.usage.Flag;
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

  @Nullable Format format;
  @Nullable Path file;
  List<String> columns = new ArrayList<>();
  boolean allowsFormulas;
  boolean documents;

  /** Lets the output file's extension win over a format that is only a default. */
  public void preferExtension() {
    if (file != null
        && ofFile().isEmpty()
        && name().matches("(?s).*[^/\\\\]\\.(?!txt$|out$|log$)[a-z]+")) {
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
    return file == null
        ? Optional.empty()
        : Stream.of(Format.values()).filter(known -> name().endsWith("." + known)).findFirst();
  }

  private String name() {
    return String.valueOf(file)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.gz$", "")
        .replaceFirst("\\.yml$", ".yaml")
        .replaceFirst("\\.ndjson$", ".jsonl");
  }

  public List<Flag> flags() {
    return List.of(
        Flag.choice(
            "-t --to",
            "FORMAT",
            "The output's format: ${COMPLETION-CANDIDATES}. By default that of the output file, or jsonl.",
            Format.values(),
            one -> format = one),
        Flag.single(
            "-o --output",
            "FILE",
            "Writes to this file, and replaces it only on success.",
            text -> file = Path.of(text)),
        Flag.repeated(
            "--column",
            "NAME",
            "CSV and table: a column to write; repeat it. By default the first rows tell.",
            columns::add),
        Flag.toggle(
            "--allow-formulas",
            "CSV: puts no ' before text that a spreadsheet would run.",
            on -> allowsFormulas = on),
        Flag.toggle(
            "--documents",
            "YAML: writes a document for each element, in place of one list.",
            on -> documents = on));
  }
}
