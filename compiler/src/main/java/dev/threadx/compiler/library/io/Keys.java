package dev.threadx.compiler.library.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of a JSON value that an expression reads. Immutable. */
public final class Keys {
  private static final Field[] NO_FIELDS = {};

  /** The whole value. */
  public static final Keys ALL = new Keys(null, false, true);

  /** The whole value; but a number there is only computed with, so its spelling cannot show. */
  public static final Keys COMPUTED = new Keys(null, false, false);

  /** Only whether it is null. */
  public static final Keys NONE = new Keys(Map.of(), false, false);

  /** Null for the whole value. */
  private final @Nullable Map<String, Keys> fields;

  /** Whether it is an error if the key that leads here is absent. */
  private final boolean required;

  private final boolean passed;

  /** By {@link #bucket}. A set of rules may read hundreds of keys. */
  private final Field[][] encoded;

  /** A key that is read, and what is read of its value. */
  static final class Field {
    final String name;
    final Keys keys;
    private final byte[] utf8;
    private final long head;

    private Field(Map.Entry<String, Keys> entry) {
      name = entry.getKey();
      keys = entry.getValue();
      utf8 = name.getBytes(UTF_8);
      head = Bytes.head(utf8, 0, utf8.length);
    }
  }

  private Keys(@Nullable Map<String, Keys> fields, boolean required, boolean passed) {
    this.passed = passed;
    this.fields = fields;
    this.required = required;
    encoded = new Field[fields == null ? 1 : Integer.highestOneBit(2 * fields.size() + 1)][];
    Arrays.fill(encoded, NO_FIELDS);
    for (Map.Entry<String, Keys> entry :
        (fields == null ? Map.<String, Keys>of() : fields).entrySet()) {
      Field field = new Field(entry);
      if (field.name.equals(new String(field.utf8, UTF_8))) {
        int bucket = bucket(field.head, field.utf8.length);
        encoded[bucket] = Arrays.copyOf(encoded[bucket], encoded[bucket].length + 1);
        encoded[bucket][encoded[bucket].length - 1] = field;
      }
    }
  }

  /** What is read of an object, when this is read of one of its keys. */
  public Keys under(String key, boolean isRequired) {
    return new Keys(Map.of(key, new Keys(fields, isRequired, passed)), false, false);
  }

  public Keys union(Keys other) {
    if (fields == null || other.fields == null) {
      return new Keys(null, required || other.required, passed || other.passed);
    }
    Map<String, Keys> both = new HashMap<>(fields);
    other.fields.forEach((key, keys) -> both.merge(key, keys, Keys::union));
    return new Keys(both, required || other.required, false);
  }

  /** In pairs, since each union copies both sides. */
  public static Keys union(List<Keys> all) {
    int half = all.size() / 2;
    return all.isEmpty()
        ? NONE
        : half == 0
            ? all.get(0)
            : union(all.subList(0, half)).union(union(all.subList(half, all.size())));
  }

  public boolean isAll() {
    return fields == null;
  }

  /** Whether a number here may be passed along to the result. */
  boolean isPassed() {
    return passed;
  }

  /** The same for the value of a key. */
  public boolean passes(String key) {
    return fields == null || fields.getOrDefault(key, NONE).passed;
  }

  /** The field whose name is these bytes of UTF-8, or null if it is not read. */
  @Nullable Field find(byte[] bytes, int start, int end) {
    long head = Bytes.head(bytes, start, end);
    for (Field field : encoded[bucket(head, end - start)]) {
      if (field.utf8.length == end - start
          && field.head == head
          && (end - start <= Long.BYTES
              || Arrays.equals(field.utf8, 0, field.utf8.length, bytes, start, end))) {
        return field;
      }
    }
    return null;
  }

  private int bucket(long head, int length) {
    return (int) (((head + length) * 0x9E3779B97F4A7C15L) >>> 40) & (encoded.length - 1);
  }

  /** An error about an absent key lists the others, so such an object has to be read whole. */
  boolean isSatisfiedBy(Map<String, ?> object) {
    if (fields != null && object.size() < fields.size()) {
      return fields.entrySet().stream()
          .allMatch(e -> !e.getValue().required || object.containsKey(e.getKey()));
    }
    return true;
  }

  @Override
  public String toString() {
    return fields == null ? "*" : new java.util.TreeMap<>(fields).toString();
  }
}
