package dev.threadx.compiler.library.record;

import dev.threadx.compiler.value.adapt.BoundedCache;
import dev.threadx.compiler.value.adapt.Verbatims;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path such as {@code items[*].price}.
 *
 * @param keys each a String, an Integer or {@link #EACH}
 * @param rooted whether it is a text that starts with {@code $.} or {@code $[}, as JSONPath does
 */
record KeyPath(List<Object> keys, boolean rooted) {
  static final Object EACH = Marker.SKIP;

  private static final int LONGEST = 10_000;
  private static final int MOST_KEYS = 200;
  private static final Pattern PLAIN = Pattern.compile("[^.\\[\\]*]++");
  private static final Pattern PART =
      Pattern.compile(
          "\\G(?:\\[(?:(?<index>-?\\d{1,9})|\\*|\"(?<quoted>[^\"]*+)\"|'(?<single>[^']*+)')\\]|(?:^|(?<!^)\\.)(?:\\*|(?<name>"
              + PLAIN
              + ")))");
  private static final BoundedCache<String, KeyPath> PARSED = new BoundedCache<>(256, unused -> 1);

  /** From its text, or from a list of its keys. */
  static KeyPath of(@Nullable Object path) {
    KeyPath read;
    if (path instanceof String text && text.length() <= LONGEST) {
      Budget.current().steps(text.length() / 8);
      read = PARSED.get(text, KeyPath::parse);
    } else if (path instanceof List<?> keys
        && keys.size() <= MOST_KEYS
        && keys.stream()
            .map(Verbatims::open)
            .allMatch(key -> key instanceof String || key instanceof Integer)) {
      read =
          new KeyPath(
              keys.stream().map(key -> Objects.requireNonNull(Verbatims.open(key))).toList(),
              false);
    } else {
      throw Fault.of(
          "needs a path such as \"a.b[0]\", or a list of its keys, but found "
              + Phrases.describe(path));
    }
    return read;
  }

  /** Without a leading {@code $}, unless the data has that key, as XML that was made JSON does. */
  KeyPath on(@Nullable Map<?, ?> root) {
    return rooted && (root == null || Records.read(root, "$") == Marker.ABSENT)
        ? new KeyPath(keys.subList(1, keys.size()), false)
        : this;
  }

  boolean hasWildcard() {
    return keys.contains(EACH);
  }

  static String print(List<?> keys) {
    StringBuilder text = new StringBuilder();
    for (Object key : keys) {
      if (key instanceof String name && PLAIN.matcher(name).matches()) {
        text.append(text.isEmpty() ? "" : ".").append(name);
      } else {
        text.append('[').append(key == EACH ? "*" : Phrases.literal(key)).append(']');
      }
    }
    return text.toString();
  }

  private static KeyPath parse(String text) {
    List<Object> keys = new ArrayList<>();
    int end = 0;
    for (Matcher part = PART.matcher(text);
        keys.size() < MOST_KEYS && part.find();
        end = part.end()) {
      String index = part.group("index");
      Optional<Object> name =
          Stream.of("name", "quoted", "single")
              .<Object>map(part::group)
              .filter(Objects::nonNull)
              .findFirst();
      keys.add(index != null ? Integer.valueOf(index) : name.orElse(EACH));
    }
    if (end < text.length()) {
      throw Fault.of(
          "cannot read the path "
              + Phrases.quote(text)
              + " from character "
              + (end + 1)
              + "; write it as a.b[0], items[*].price or [\"a.b\"]");
    }
    return new KeyPath(List.copyOf(keys), text.startsWith("$.") || text.startsWith("$["));
  }
}
