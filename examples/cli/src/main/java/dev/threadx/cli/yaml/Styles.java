package dev.threadx.cli.yaml;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * How the strings, lists and maps of this run's YAML were written. It is kept beside them, by their
 * identity, so that to an expression and to Java code they are ordinary values.
 */
public final class Styles {
  /** A tag of the document's own, if there was one; and a string's quotes. */
  record Style(@Nullable Tag tag, ScalarStyle quotes) {}

  /** Where a value stood in a list or map with a tag. */
  private record Place(Tag tag, @Nullable Object key, int size) {}

  private final WeakIdentityMap<Style> styles = new WeakIdentityMap<>();
  private final WeakIdentityMap<Place> places = new WeakIdentityMap<>();

  /** The text of the keys that are no strings, as in {@code 200: OK}. */
  private final Map<@Nullable Object, String> keys = new HashMap<>();

  /** For one run. */
  public Styles() {}

  synchronized void put(Object value, Style style) {
    styles.put(value, style);
  }

  synchronized void putPart(Object part, Tag tag, @Nullable Object key, int size) {
    places.put(part, new Place(tag, key, size));
  }

  synchronized void putKey(@Nullable Object key, String text) {
    keys.putIfAbsent(key, text);
  }

  synchronized @Nullable Style of(Object value) {
    return styles.get(value);
  }

  synchronized @Nullable String ofKey(@Nullable Object key) {
    return keys.get(key);
  }

  /**
   * The tag of a list or map, if a part at this key shows it to be an edited copy of one with a
   * tag, as {@code setPath} makes. The key of an element is its index.
   */
  synchronized @Nullable Tag around(@Nullable Object part, @Nullable Object key, int size) {
    Place place = places.get(part);
    return place != null && Objects.equals(place.key, key) && place.size <= size ? place.tag : null;
  }
}
