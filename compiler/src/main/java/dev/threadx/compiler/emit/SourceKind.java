package dev.threadx.compiler.emit;

import dev.threadx.compiler.library.Range;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Target;
import dev.threadx.compiler.value.Sequences;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  /** Gives the tag of a value's kind. */
  static final Operation CLASSIFY =
      new Operation("kindOf", 0) {
        @Override
        public Class<?> result() {
          return int.class;
        }

        @Override
        protected Object apply(@Nullable Object[] args) {
          return of(classOf(args[0])).tag();
        }

        @Override
        protected Target specialize(List<Class<?>> classes) {
          return new Target(MethodHandles.constant(int.class, of(classes.get(0)).tag()));
        }
      };

  final String phrase;

  @SuppressWarnings("ImmutableEnumChecker")
  final Class<?> type;

  SourceKind(String phrase, Class<?> type) {
    this.phrase = phrase;
    this.type = type;
  }

  @SuppressWarnings("EnumOrdinal") // It never outlives the JVM.
  int tag() {
    return ordinal();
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

  /** The kinds worth a loop each for a value of this type. The last of them takes all the rest. */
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
