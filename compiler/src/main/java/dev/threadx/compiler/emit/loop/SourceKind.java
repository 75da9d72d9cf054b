package dev.threadx.compiler.emit.loop;

import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.value.sequence.Matches;
import dev.threadx.compiler.value.sequence.Range;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.compiler.value.sequence.Window;
import java.util.List;
import java.util.stream.Stream;

/** The sequences that get a loop of their own. */
enum SourceKind {
  LIST("a list", List.class),
  INTS("an int[]", int[].class),
  LONGS("a long[]", long[].class),
  DOUBLES("a double[]", double[].class),
  INT_WINDOW("a piece of an int[]", Window.OfInt.class),
  LONG_WINDOW("a piece of a long[]", Window.OfLong.class),
  DOUBLE_WINDOW("a piece of a double[]", Window.OfDouble.class),
  INT_RANGE("a range of ints", Range.OfInt.class),
  LONG_RANGE("a range of longs", Range.OfLong.class),
  MATCHES("the matches of a join", Matches.class),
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

  /** The kind of array behind a window; or else this kind. */
  SourceKind backing() {
    return switch (this) {
      case INT_WINDOW -> INTS;
      case LONG_WINDOW -> LONGS;
      case DOUBLE_WINDOW -> DOUBLES;
      default -> this;
    };
  }

  /** The kind of a window on this kind of array; or else this kind. */
  SourceKind window() {
    return Stream.of(values())
        .filter(kind -> kind != this && kind.backing() == this)
        .findAny()
        .orElse(this);
  }

  static SourceKind of(Class<?> type) {
    for (SourceKind kind : values()) {
      if (kind.type == type) {
        return kind;
      }
    }
    return Sequences.isIndexedList(type) ? LIST : ITERATOR;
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
