package dev.threadx.compiler.library.io;

import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The map of options that a reader is given. Each getter refuses a value of the wrong type. */
public final class Settings {
  private final Map<?, ?> given;

  /** {@code known} are the names that the reader takes. */
  public Settings(@Nullable Object options, List<String> known) {
    if (!(options instanceof Map<?, ?> map)) {
      throw Fault.of("needs a map of options, but found " + Phrases.describe(options));
    }
    for (Object name : map.keySet()) {
      if (!(name instanceof String) || !known.contains(name)) {
        throw Fault.of(
            "has no option "
                + Phrases.literal(name)
                + Spelling.suggestOrList(String.valueOf(name), known));
      }
    }
    given = map;
  }

  /** Null if it is not given. */
  public <T> @Nullable T get(String name, Class<T> type, String phrase) {
    Object value = given.get(name);
    if (value != null && !type.isInstance(value)) {
      throw wrong(name, phrase);
    }
    return type.cast(value);
  }

  public @Nullable Boolean choice(String name) {
    return get(name, Boolean.class, "true or false");
  }

  public boolean isOn(String name) {
    return Boolean.TRUE.equals(choice(name));
  }

  public List<String> strings(String name) {
    String phrase = "a list of strings";
    Collection<?> all = get(name, Collection.class, phrase);
    if (all != null && !all.stream().allMatch(String.class::isInstance)) {
      throw wrong(name, phrase);
    }
    return all == null ? List.of() : all.stream().map(String.class::cast).toList();
  }

  public Fault wrong(String name, String phrase) {
    return Fault.of(
        "needs "
            + phrase
            + " as the option "
            + name
            + ", but found "
            + Phrases.describe(given.get(name)));
  }
}
