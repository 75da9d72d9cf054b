package dev.threadx.compiler.link;

import static java.lang.invoke.MethodHandles.insertArguments;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.operator.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The linked forms of {@link Access}, for a target of one exact class. */
final class Readers {
  private static final MethodHandle ENTRY =
      Handles.find(Readers.class, "entry", Class.class, Missing.class, Object.class, Object.class);
  private static final MethodHandle ELEMENT =
      Handles.find(Readers.class, "element", Class.class, Missing.class, Object.class, int.class);

  private Readers() {}

  static MethodHandle ofMap(Class<?> type, Missing missing) {
    return insertArguments(ENTRY, 0, type, missing);
  }

  static @Nullable Target ofIndexed(Class<?> type, Missing missing) {
    if (List.class.isAssignableFrom(type)) {
      return new Target(insertArguments(ELEMENT, 0, type, missing));
    }
    if (type == String.class) {
      return new Target(
          insertArguments(
              Handles.find(Readers.class, "letter", Missing.class, String.class, int.class),
              0,
              missing));
    }
    if (!type.isArray()) {
      return null;
    }
    MethodHandle get = MethodHandles.arrayElementGetter(type);
    MethodHandle general =
        insertArguments(
            Handles.find(Access.class, "element", Object.class, Object.class, Missing.class),
            2,
            missing);
    // Where an absent element is an error, every result has the array's own element type.
    boolean typed = missing == Missing.ERROR || missing == Missing.NULL_IN_MAP;
    MethodType shape = typed ? get.type() : get.type().changeReturnType(Object.class);
    MethodHandle inside =
        MethodHandles.filterArguments(
            Handles.find(Readers.class, "isInside", int.class, int.class),
            0,
            MethodHandles.arrayLength(type));
    return new Target(
        MethodHandles.guardWithTest(inside, get.asType(shape), general.asType(shape)));
  }

  static @Nullable Object letter(Missing missing, String text, int index) {
    return isInside(text.length(), index)
        ? String.valueOf(text.charAt(index))
        : Access.element(text, index, missing);
  }

  static boolean isInside(int length, int index) {
    return index >= 0 && index < length;
  }

  static @Nullable Object entry(Class<?> type, Missing missing, Object map, @Nullable Object key) {
    return Access.entry((Map<?, ?>) exactly(type, map), key, missing);
  }

  static @Nullable Object element(Class<?> type, Missing missing, Object list, int index) {
    return Access.element((List<?>) exactly(type, list), index, missing);
  }

  /**
   * Repeats the site's guard in a form from which the JIT learns the exact class. It then inlines
   * the collection's own method, whatever other expressions have passed through {@link Access}.
   */
  private static Object exactly(Class<?> type, Object value) {
    if (value.getClass() != type) {
      throw new AssertionError();
    }
    return value;
  }
}
