package dev.threadx.cli.in;

import dev.threadx.spi.Verbatim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/** The elements of an array at the top, as they come; or else the values one after another. */
final class JsonRows extends Rows.Reader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private final JsonParser parser;
  private final boolean exact;
  private final boolean verbatim;
  private final boolean array;
  private final boolean oneValue;
  private @Nullable Object first = END;
  private int line = 1;

  JsonRows(Input input, Reading reading) throws IOException {
    super(input);
    exact = reading.exact;
    verbatim = reading.usage.keepsSpellings();
    parser = FACTORY.createParser(ObjectReadContext.empty(), input.reader());
    try {
      array = parser.nextToken() == JsonToken.START_ARRAY;
      if (!array && parser.hasCurrentToken()) {
        first = value(parser, exact, verbatim);
        parser.nextToken();
      }
      oneValue = first != END && !parser.hasCurrentToken();
    } catch (JacksonException e) {
      throw malformed(input.name(), "JSON", e);
    }
  }

  @Override
  boolean isOneValue() {
    return oneValue;
  }

  @Override
  @Nullable Object read() {
    Object row = first;
    first = END;
    try {
      if (array && parser.nextToken() == JsonToken.END_ARRAY) {
        if (parser.nextToken() != null) {
          throw new BadInput(
              "line "
                  + parser.currentTokenLocation().getLineNr()
                  + " of "
                  + input.name()
                  + ": more follows the array; --from jsonl reads an array on each line");
        }
      } else if (row == END && parser.hasCurrentToken()) {
        line = parser.currentTokenLocation().getLineNr();
        row = value(parser, exact, verbatim);
        if (!array) {
          parser.nextToken();
        }
      }
      return row;
    } catch (JacksonException e) {
      throw malformed(input.name(), "JSON", e);
    }
  }

  @Override
  String position() {
    return "line " + line + " of " + input.name();
  }

  @Override
  public void close() {
    parser.close();
  }

  /** The value that starts at the parser's token. */
  static @Nullable Object value(JsonParser parser, boolean exact, boolean verbatim) {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (String key = parser.nextName(); key != null; key = parser.nextName()) {
        parser.nextToken();
        map.put(key, value(parser, exact, verbatim));
      }
      return map;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> list = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(value(parser, exact, verbatim));
      }
      return list;
    }
    return switch (token) {
      case VALUE_NUMBER_INT ->
          verbatim && parser.getStringLength() == 2
              ? Verbatim.of(parser.getNumberValue(), parser.getString(), "json")
              : parser.getNumberValue();
      case VALUE_NUMBER_FLOAT -> {
        Object number =
            exact && !parser.isNaN() ? parser.getDecimalValue() : (Object) parser.getDoubleValue();
        yield verbatim ? Verbatim.of(number, parser.getString(), "json") : number;
      }
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> null;
      default -> parser.getString();
    };
  }

  static BadInput malformed(String name, String format, JacksonException e) {
    if (e.getCause() instanceof IOException cause) {
      return BadInput.unreadable(name, cause);
    }
    String line = e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + " of ";
    // What follows the first clause is about Jackson's own settings.
    return new BadInput(
        line
            + name
            + ": malformed "
            + format
            + ": "
            + e.getOriginalMessage()
                .split(": | \\((code|for |start marker|not recog)|\n", 2)[0]
                .replace("('", "'"));
  }
}
