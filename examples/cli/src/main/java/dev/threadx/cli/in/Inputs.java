package dev.threadx.cli.in;

import static dev.threadx.Steps.jsonLines;
import static dev.threadx.Steps.lines;

import dev.threadx.Steps;
import dev.threadx.cli.usage.BadUsage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that the command was given to read. */
public final class Inputs {
  /** With less, the threads would only be starting when it is read. */
  private static final long LARGE = 1 << 22;

  private record Typed(Input input, Format format, boolean guessed) {
    boolean isCsv() {
      return format == Format.CSV || format == Format.TSV;
    }
  }

  private final List<Typed> all = new ArrayList<>();
  private final Reading reading;
  private boolean small = true;
  private boolean oneValue;
  private final boolean readsAhead;

  /** Looks at each file, so that one which is missing is found before any work is done. */
  public Inputs(List<String> files, InputStream standard, Reading reading, Meter meter) {
    this.reading = reading;
    if (Collections.frequency(files, "-") > 1) {
      throw new BadUsage("standard input can be named only once");
    }
    long total = 0;
    boolean piped = false;
    for (String file : files.isEmpty() ? List.of("-") : files) {
      Input input = new Input(file.equals("-") ? null : Path.of(file), standard, reading, meter);
      try {
        total += input.size();
        piped |= input.size() < 0;
        Head head = input.head();
        small &= head.isWhole() && all.size() < 4;
        Optional<Format> known =
            Optional.ofNullable(reading.format)
                .or(() -> Format.ofName(file))
                .or(
                    () ->
                        reading.delimiter != null || reading.headerLine != null
                            ? Optional.of(Format.CSV)
                            : Optional.empty());
        all.add(new Typed(input, known.orElseGet(() -> ofContent(head)), known.isEmpty()));
      } catch (IOException e) {
        throw BadInput.unreadable(input.name(), e);
      }
    }
    meter.expect(piped ? 0 : total);
    // Rows from a pipe are not held back until more have come.
    readsAhead = !piped && total >= LARGE;
  }

  /** All the rows of one file, in memory; or its value, if it is a document. */
  public static @Nullable Object table(String file, InputStream standard, Reading reading) {
    Object value = new Inputs(List.of(file), standard, reading.forTable(), new Meter()).value();
    return value instanceof Iterable<?> ? Steps.toList().interpret().apply(value) : value;
  }

  /**
   * As {@link #table}, for a file of the user's own words. No flag applies to it, and a cell is
   * text.
   *
   * @throws BadUsage if it cannot be read, or has a YAML tag, which is how a {@code !} would be
   *     lost
   */
  public static @Nullable Object words(String file, InputStream standard) {
    Reading plain = new Reading();
    plain.textColumns = List.of("*");
    plain.usage = Usage.PLAIN;
    plain.tell(
        note -> {
          if (note.contains(" has tags such as ")) {
            throw new BadUsage(
                note.replaceFirst(", which only .*", "; put what starts with ! in quotes"));
          }
        });
    try {
      return table(file, standard, plain);
    } catch (BadInput e) {
      throw new BadUsage(String.valueOf(e.getMessage()));
    }
  }

  /** A line that is longer than the head is most likely one of many. */
  private static Format ofContent(Head head) {
    String text = head.text();
    return !head.isWhole()
            && text.startsWith("{")
            && text.lines().count() == 1
            && !text.endsWith("\n")
        ? Format.JSONL
        : Format.ofContent(text);
  }

  /** Whether compiling would take longer than going through it. */
  public boolean isSmall() {
    return small;
  }

  /** Whether it is large, and can be read again. */
  public boolean canBeShared() {
    return readsAhead;
  }

  /** For an error that a wrong guess at a format may be behind. */
  public Optional<String> hint() {
    if (oneValue) {
      return Optional.of(
          all.get(0).input.name()
              + " is one "
              + all.get(0).format
              + " value, not rows, and x is that value");
    }
    return all.stream()
        .filter(Typed::guessed)
        .findFirst()
        .map(
            one ->
                one.input.name() + " was read as " + one.format + "; --from names another format");
  }

  /** The rows of all of them; or the value of the only one, if that is a document. */
  public @Nullable Object value() {
    // The library reads only the keys that are used, and can share lines out among threads.
    List<Input> sources = all.stream().map(Typed::input).toList();
    if (!reading.skipsBad && all.stream().allMatch(one -> one.format == Format.JSONL)) {
      Map<String, Object> options = reading.numerals();
      options.put("readAhead", readsAhead);
      return jsonLines(options).interpret().apply(sources);
    }
    if (all.stream().allMatch(Typed::isCsv)
        && all.stream().map(this::csvOptions).distinct().count() == 1) {
      return Steps.csv(csvOptions(all.get(0))).interpret().apply(sources);
    }
    if (all.stream().allMatch(one -> one.format == Format.LINES)) {
      return lines().interpret().apply(sources);
    }
    Rows.Reader first = open(all.get(0));
    oneValue = all.size() == 1 && first.isOneValue();
    if (oneValue) {
      try (Rows rows = new Rows(List.of(first).iterator())) {
        return rows.next();
      }
    }
    Deque<Rows.Reader> unused = new ArrayDeque<>(List.of(first));
    return (Iterable<@Nullable Object>)
        () -> {
          Iterator<Typed> rest = all.iterator();
          return new Rows(
              new Iterator<>() {
                @Override
                public boolean hasNext() {
                  return rest.hasNext();
                }

                @Override
                public Rows.Reader next() {
                  Typed next = rest.next();
                  return unused.isEmpty() ? open(next) : unused.pop();
                }
              });
        };
  }

  private Map<String, Object> csvOptions(Typed one) {
    try {
      Map<String, Object> options =
          reading.csv(one.format == Format.TSV && one.input.head().text().contains("\t"));
      options.put("readAhead", readsAhead);
      return options;
    } catch (IOException e) {
      throw BadInput.unreadable(one.input.name(), e);
    }
  }

  private Rows.Reader open(Typed one) {
    try {
      return switch (one.format) {
        case JSONL, LINES -> new LineRows(one.input, one.format == Format.JSONL, reading);
        case CSV, TSV -> new CsvRows(one.input, csvOptions(one));
        case JSON -> new JsonRows(one.input, reading);
        case YAML -> Documents.yaml(one.input, reading);
        case TOML, TEXT -> Documents.whole(one.input, one.format == Format.TOML, reading);
      };
    } catch (IOException e) {
      throw BadInput.unreadable(one.input.name(), e);
    }
  }
}
