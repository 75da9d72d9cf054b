package dev.threadx.compiler.library.io;

import dev.threadx.LimitException;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps that read text. */
public final class Input {
  static final String OVER_A_LIMIT = "The JSON in ";

  private static final List<String> OF_JSON = List.of("exact", "verbatim");
  private static final List<String> OF_JSON_LINES = List.of("exact", "verbatim", "readAhead");

  private Input() {}

  /** Whether it refuses one JSON text, and so says nothing of the rest of the evaluation. */
  public static boolean isOfOneText(LimitException limit) {
    return String.valueOf(limit.getMessage()).startsWith(OVER_A_LIMIT);
  }

  public static Lines lines(@Nullable Object source, Site site) {
    return new Lines(source, site, null, Numerals.PLAIN, false);
  }

  public static Lines jsonLines(@Nullable Object source, Site site) {
    return new Lines(source, site, Keys.ALL, Numerals.PLAIN, false);
  }

  public static Lines jsonLines(@Nullable Object source, @Nullable Object options, Site site) {
    Settings settings = new Settings(options, OF_JSON_LINES);
    return new Lines(source, site, Keys.ALL, Numerals.of(settings), settings.isOn("readAhead"));
  }

  /** The source; or, if it is rows of text, the same with only these keys sure to be in them. */
  public static @Nullable Object reading(@Nullable Object source, Keys keys) {
    return source instanceof TextRows rows ? rows.reading(keys) : source;
  }

  public static @Nullable Object json(@Nullable Object text) {
    return jsonKeys(text, Keys.ALL);
  }

  public static @Nullable Object json(@Nullable Object text, @Nullable Object options) {
    return jsonKeysWith(text, options, Keys.ALL);
  }

  /**
   * As {@link #json}, but keys other than these may be left out. All of the text is still checked.
   */
  public static @Nullable Object jsonKeys(@Nullable Object text, Keys keys) {
    return parse(text, keys, Numerals.PLAIN);
  }

  public static @Nullable Object jsonKeysWith(
      @Nullable Object text, @Nullable Object options, Keys keys) {
    return parse(text, keys, Numerals.of(new Settings(options, OF_JSON)));
  }

  private static @Nullable Object parse(@Nullable Object text, Keys keys, Numerals numerals) {
    if (text instanceof CharSequence chars) {
      Budget.current().cells(chars.length());
      return Json.parse(chars.toString(), keys, numerals);
    }
    throw Fault.of("needs a string, but found " + Phrases.describe(text));
  }
}
