package dev.threadx.compiler.emit;

import dev.threadx.compiler.library.Range;
import dev.threadx.compiler.value.Sequences;
import java.util.List;
import java.util.stream.Stream;

/** The sequences that get a loop of their own. */
enum SourceKind {
  LIST("a list", List.class),
  INTS("an int[]", int[].class),
  LONGS("a long[]", long[].class),
  DOUBLES("a double[]", double[].class),
  INT_RANGE("a range of ints", Range.OfInt.class),
  LONG_RANGE("a range of longs", Range.OfLong.class),
  /** Anything else, including what is no sequence: opening that is what reports it. */
  ITERATOR("any other sequence", Object.class);

  final String phrase;

  @SuppressWarnings("ImmutableEnumChecker")
  final Class<?> type;

  SourceKind(String phrase, Class<?> type) {
    this.phrase = phrase;
    this.type = type;
  }

  boolean isIndexed() {
    return this == LIST || type.isArray();
  }

  static SourceKind of(Class<?> type) {
    if (Sequences.isIndexedList(type)) {
      return LIST;
    }
    for (SourceKind kind : values()) {
      if (kind.type == type) {
        return kind;
      }
    }
    return ITERATOR;
  }

  /** The kinds that a value of this type is likely to be of. */
  static List<SourceKind> candidates(Type type) {
    Class<?> certain = type.certainClass();
    if (certain != null) {
      return List.of(of(certain));
    }
    if (type.java() == Range.class) {
      return List.of(INT_RANGE, LONG_RANGE, ITERATOR);
    }
    return Stream.of(LIST, INTS, LONGS, DOUBLES, ITERATOR)
        .filter(
            kind ->
                type.java().isAssignableFrom(kind.type) || kind.type.isAssignableFrom(type.java()))
        .toList();
  }
}
