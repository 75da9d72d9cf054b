package dev.threadx.cli.in;

import dev.threadx.cli.yaml.YamlValues;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.toml.TomlFactory;

/** The formats whose documents are read whole: YAML, TOML and text. */
public final class Documents extends Rows.Reader {

  private final Iterator<?> rows;
  private final boolean oneValue;
  private final Closeable source;
  private long count;

  private Documents(Input input, Iterator<?> rows, boolean oneValue, Closeable source) {
    super(input);
    this.rows = rows;
    this.oneValue = oneValue;
    this.source = source;
  }

  static Documents whole(Input input, boolean toml, Reading reading) throws IOException {
    StringWriter all = new StringWriter();
    try (java.io.Reader in = input.reader()) {
      in.transferTo(all);
    }
    String text = all.toString().replace("\r\n", "\n");
    return new Documents(
        input,
        List.of(toml ? toml(text, input.name(), reading.exact) : text).iterator(),
        true,
        () -> {});
  }

  /** Dates stay strings. */
  public static Map<?, ?> toml(String text, String name, boolean exact) {
    try (JsonParser parser = new TomlFactory().createParser(ObjectReadContext.empty(), text)) {
      parser.nextToken();
      return (Map<?, ?>) Objects.requireNonNull(JsonRows.value(parser, exact, false));
    } catch (JacksonException e) {
      throw JsonRows.malformed(name, "TOML", e);
    }
  }

  /** Several documents are the rows, and so is a list that is the only one. */
  static Documents yaml(Input input, Reading reading) throws IOException {
    java.io.Reader in = input.reader();
    try {
      Iterator<?> documents =
          YamlValues.documents(
              in,
              reading.styles(),
              reading.exact,
              reading.usage.keepsSpellings(),
              reading.tagsOf(input));
      if (!documents.hasNext()) {
        return new Documents(input, documents, false, in);
      }
      Object first = documents.next();
      if (!documents.hasNext() && first instanceof List<?> list) {
        return new Documents(input, list.iterator(), false, in);
      }
      boolean alone = !documents.hasNext();
      Stream<?> rest =
          StreamSupport.stream(Spliterators.spliteratorUnknownSize(documents, 0), false);
      return new Documents(input, Stream.concat(Stream.of(first), rest).iterator(), alone, in);
    } catch (YamlEngineException e) {
      throw malformed(input, e);
    }
  }

  @Override
  boolean isOneValue() {
    return oneValue;
  }

  @Override
  @Nullable Object read() {
    try {
      count++;
      return rows.hasNext() ? rows.next() : END;
    } catch (YamlEngineException e) {
      throw malformed(input, e);
    }
  }

  @Override
  String position() {
    return "row " + count + " of " + input.name();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private static BadInput malformed(Input input, YamlEngineException e) {
    if (e instanceof MarkedYamlEngineException marked) {
      return new BadInput(
          marked.getProblemMark().map(mark -> "line " + (mark.getLine() + 1) + " of ").orElse("")
              + input.name()
              + ": malformed YAML: "
              + marked.getProblem());
    }
    return e.getCause() instanceof IOException cause
        ? BadInput.unreadable(input.name(), cause)
        : new BadInput(input.name() + ": malformed YAML: " + e.getMessage());
  }
}
