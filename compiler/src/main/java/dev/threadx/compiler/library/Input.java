package dev.threadx.compiler.library;

import dev.threadx.compiler.value.Fault;
import dev.threadx.compiler.value.Site;
import dev.threadx.compiler.value.Text;
import org.jspecify.annotations.Nullable;

/** The steps that read text. */
public final class Input {
  private Input() {}

  public static Lines lines(@Nullable Object source, Site site) {
    return new Lines(source, site, null);
  }

  public static Lines jsonLines(@Nullable Object source, Site site) {
    return new Lines(source, site, Json.Keys.ALL);
  }

  public static @Nullable Object json(@Nullable Object text) {
    if (text instanceof CharSequence chars) {
      return Json.parse(chars.toString(), Json.Keys.ALL);
    }
    throw Fault.of("needs a string, but found " + Text.describe(text));
  }
}
