package dev.threadx.compiler.library.io;

import dev.threadx.LimitException;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site;
import org.jspecify.annotations.Nullable;

/** The steps that read text. */
public final class Input {
  static final String OVER_A_LIMIT = "The JSON in ";

  private Input() {}

  /** Whether it refuses one JSON text, and so says nothing of the rest of the evaluation. */
  public static boolean isOfOneText(LimitException limit) {
    return String.valueOf(limit.getMessage()).startsWith(OVER_A_LIMIT);
  }

  public static Lines lines(@Nullable Object source, Site site) {
    return new Lines(source, site, null, Budget.current());
  }

  public static Lines jsonLines(@Nullable Object source, Site site) {
    return new Lines(source, site, Keys.ALL, Budget.current());
  }

  /** The source; or, if it is JSON Lines, the same rows with only these keys sure to be in them. */
  public static @Nullable Object reading(@Nullable Object source, Keys keys) {
    return source instanceof Lines lines ? lines.reading(keys) : source;
  }

  public static @Nullable Object json(@Nullable Object text) {
    return jsonKeys(text, Keys.ALL);
  }

  /**
   * As {@link #json}, but keys other than these may be left out. All of the text is still checked.
   */
  public static @Nullable Object jsonKeys(@Nullable Object text, Keys keys) {
    if (text instanceof CharSequence chars) {
      Budget.current().cells(chars.length());
      return Json.parse(chars.toString(), keys);
    }
    throw Fault.of("needs a string, but found " + Phrases.describe(text));
  }
}
