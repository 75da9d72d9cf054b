package dev.threadx.cli.in;

import dev.threadx.cli.usage.BadUsage;
import dev.threadx.cli.usage.Flag;
import dev.threadx.cli.yaml.Styles;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The flags that say how to read, and what came of reading. */
public final class Reading {
  /** The sign before a fraction. */
  enum Decimal {
    POINT,
    COMMA
  }

  @Nullable Format format;
  @Nullable Charset encoding;
  boolean skipsBad;
  @Nullable String delimiter;
  @Nullable Decimal decimal;
  @Nullable Integer headerLine;
  List<String> textColumns = new ArrayList<>();
  boolean plainQuotes;
  List<String> nulls = new ArrayList<>();
  Map<String, String> tables = new LinkedHashMap<>();
  boolean exact;
  Usage usage = Usage.PLAIN;
  private Styles styles = new Styles();
  private boolean keepsTags;

  private List<String> header = List.of();
  private final Set<String> notes = new HashSet<>();
  private final Map<String, Long> skipped = new LinkedHashMap<>();
  private Consumer<String> messages = unused -> {};
  private @Nullable String firstSkipped;

  /** Sets where notes on guesses go. */
  public void tell(Consumer<String> user) {
    messages = user;
  }

  /** Sets what is to be done with the rows, and whether the output can hold a tag. */
  public void expect(Usage expected, boolean writesTags) {
    usage = expected;
    keepsTags = writesTags;
  }

  /** Whether fractions are to be decimals. */
  public boolean isExact() {
    return exact;
  }

  /** Of the YAML that has been read. */
  public Styles styles() {
    return styles;
  }

  /** The options of the library's JSON readers. The caller may add to them. */
  Map<String, Object> numerals() {
    return new HashMap<>(Map.of("exact", exact, "verbatim", usage.keepsSpellings()));
  }

  /** The same for its CSV reader. */
  Map<String, Object> csv(boolean tabs) {
    Map<String, Object> options = numerals();
    if (delimiter != null && !delimiter.matches("[^\"\r\n]+")) {
      throw new BadUsage("a delimiter cannot be empty, a quote or a line break");
    }
    if (headerLine != null && headerLine < 0) {
      throw new BadUsage("--header-line takes a line, or 0 for none");
    }
    if (delimiter != null || tabs) {
      options.put(
          "delimiter",
          delimiter == null || delimiter.equals("tab") || delimiter.equals("\\t")
              ? "\t"
              : delimiter);
    }
    if (headerLine != null) {
      options.put("headerLine", headerLine);
    }
    if (decimal != null) {
      options.put("decimal", decimal.name().toLowerCase(Locale.ROOT));
    }
    if (plainQuotes) {
      options.put("quotes", false);
    }
    options.putAll(Map.of("textColumns", textColumns, "nulls", nulls, "skipBad", skipsBad));
    return options;
  }

  /** What is told of the tags in a YAML file. It notes the first, if the output will lack them. */
  Consumer<String> tagsOf(Input input) {
    boolean[] quiet = {keepsTags};
    return tag -> {
      if (!quiet[0]) {
        quiet[0] = true;
        note(input.name() + " has tags such as " + tag + ", which only --to yaml writes");
      }
    };
  }

  /** The file that {@code --table} gives this name, or null. */
  public @Nullable String table(String name) {
    return tables.get(name);
  }

  /** The columns of the CSV file that was read last. */
  public synchronized List<String> header() {
    return header;
  }

  synchronized void sawHeader(List<String> names) {
    header = List.copyOf(names);
  }

  /** For a table. The flags that describe the layout of the main input don't apply to it. */
  Reading forTable() {
    Reading own = new Reading();
    own.decimal = decimal;
    own.textColumns = textColumns;
    own.nulls = nulls;
    own.tables = tables;
    own.usage = usage;
    own.exact = exact;
    own.styles = styles;
    own.keepsTags = keepsTags;
    own.messages = this::note;
    return own;
  }

  /** What to say at the end, if rows were skipped. */
  public synchronized Optional<String> summary() {
    long count = skipped.values().stream().mapToLong(n -> n).sum();
    return Optional.ofNullable(firstSkipped)
        .map(
            first ->
                "skipped "
                    + count
                    + (count == 1 ? " bad row: " : " bad rows; the first: ")
                    + first);
  }

  /** Each is given once, however many passes there are. */
  synchronized void note(String text) {
    if (notes.add(text)) {
      messages.accept(text);
    }
  }

  /**
   * Ends the run, or counts the row. {@code count} is its number among the bad ones of this pass.
   */
  synchronized void bad(Input input, String position, String problem, long count) {
    if (!skipsBad) {
      throw new BadInput(position + ": " + problem + "; --skip-bad skips such rows");
    }
    skipped.merge(input.name(), count, Math::max);
    firstSkipped = firstSkipped != null ? firstSkipped : position + ": " + problem;
  }

  public List<Flag> flags() {
    return List.of(
        Flag.choice(
            "-f --from",
            "FORMAT",
            "The input's format: ${COMPLETION-CANDIDATES}. By default the extension or the content tells.",
            Format.values(),
            one -> format = one),
        Flag.single(
            "--encoding",
            "NAME",
            "The input's encoding, such as windows-1251.",
            text -> encoding = Charset.forName(text)),
        Flag.toggle(
            "--skip-bad",
            "Skips malformed rows, and counts them on standard error.",
            on -> skipsBad = on),
        Flag.single(
            "-d --delimiter",
            "SIGN",
            "CSV input: what parts the cells; tab for a tab.",
            text -> delimiter = text),
        Flag.choice(
            "--decimal",
            "point|comma",
            "CSV: the sign before a fraction.",
            Decimal.values(),
            one -> decimal = one),
        Flag.single(
            "--header-line",
            "N",
            "CSV: the line of the header. With 0 there is none, and rows are lists.",
            text -> headerLine = Integer.valueOf(text)),
        Flag.repeated(
            "--text-column",
            "NAME",
            "CSV: leaves this column's cells as strings; * for all.",
            textColumns::add),
        Flag.toggle("--no-quotes", "CSV: takes quotes as plain text.", on -> plainQuotes = on),
        Flag.repeated(
            "--null", "TEXT", "CSV: reads this cell, such as NA, as null; repeat it.", nulls::add),
        Flag.pairs(
            "--table", "NAME=FILE", "Binds $NAME to the rows of another file; repeat it.", tables),
        Flag.toggle(
            "--exact",
            "Reads fractions as decimals, in the input and in the expression.",
            on -> exact = on));
  }
}
