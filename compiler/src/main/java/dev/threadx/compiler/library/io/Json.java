package dev.threadx.compiler.library.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.LimitException;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Phrases;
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
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;

/** Reads JSON into maps, lists and scalars. */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  static @Nullable Object parse(String text, Keys keys, Numerals numerals) {
    Object quick =
        keys.isAll() || hasSurrogate(text)
            ? Marker.ABSENT
            : skim(text.getBytes(UTF_8), keys, numerals);
    if (quick != Marker.ABSENT) {
      return quick;
    }
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      JsonToken first = parser.nextToken();
      if (first == null) {
        throw malformed(text, "it holds no value");
      }
      Object value = read(parser, first, numerals);
      if (parser.nextToken() != null) {
        throw malformed(text, "more follows the value" + at(parser.currentTokenLocation()));
      }
      return value;
    } catch (StreamConstraintsException e) {
      throw new LimitException(
          Input.OVER_A_LIMIT
              + Phrases.quote(text)
              + " is over a limit: "
              + e.getOriginalMessage().replaceAll(", from `[^`]*`| \\(\\d+\\)(?= exceeds)", ""));
    } catch (JacksonException e) {
      throw malformed(text, reason(e) + at(e.getLocation()));
    }
  }

  /** {@link Marker#ABSENT} if anything is amiss; {@link #parse} then says what. */
  static @Nullable Object tryRead(byte[] bytes, int start, int end, Numerals numerals) {
    try (JsonParser parser =
        FACTORY.createParser(ObjectReadContext.empty(), bytes, start, end - start)) {
      JsonToken first = parser.nextToken();
      Object value = first == null ? Marker.ABSENT : read(parser, first, numerals);
      return parser.nextToken() == null ? value : Marker.ABSENT;
    } catch (JacksonException e) {
      return Marker.ABSENT;
    }
  }

  private static @Nullable Object skim(byte[] bytes, Keys keys, Numerals numerals) {
    return JsonSkimmer.skim(bytes, 0, bytes.length, keys, numerals);
  }

  /** One that stands alone would not survive encoding. */
  private static boolean hasSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Object read(JsonParser parser, JsonToken token, Numerals numerals) {
    return switch (token) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
          map.put(key, read(parser, parser.nextToken(), numerals));
        }
        yield map;
      }
      case START_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        for (JsonToken t = parser.nextToken(); t != JsonToken.END_ARRAY; t = parser.nextToken()) {
          list.add(read(parser, t, numerals));
        }
        yield list;
      }
      case VALUE_STRING -> parser.getString();
      case VALUE_NUMBER_INT ->
          numerals.verbatim() && parser.getStringLength() == 2 && parser.getIntValue() == 0
              ? numerals.negativeZero()
              : parser.getNumberValue();
      case VALUE_NUMBER_FLOAT ->
          numerals.exact() || numerals.verbatim()
              ? numerals.fraction(parser.getString(), true)
              : (Object) parser.getDoubleValue();
      case VALUE_TRUE -> true;
      case VALUE_FALSE -> false;
      default -> null;
    };
  }

  /** Jackson's first clause. What follows it is about Jackson's own settings. */
  private static String reason(JacksonException e) {
    String plain = e.getOriginalMessage().replaceAll("\\(('.*?') \\(code [^)]*\\)\\)", "$1");
    return plain.split(": | \\((for |start marker|not recog)|, from `", 2)[0];
  }

  private static String at(@Nullable TokenStreamLocation location) {
    return location == null ? "" : ", at character " + (location.getCharOffset() + 1);
  }

  private static Fault malformed(String text, String reason) {
    return Fault.of("found malformed JSON in " + Phrases.quote(text) + ": " + reason);
  }
}
