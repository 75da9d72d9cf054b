package dev.threadx.compiler.check;

import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.time.Times;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the values that can never be {@code ==}, from their types and the constants among them. */
final class Contradictions {
  private enum Kind {
    NUMBER,
    STRING,
    BOOLEAN,
    ENUM,
    TIME,
    LIST,
    MAP
  }

  private Contradictions() {}

  /**
   * The reason and a suggestion; or null if they may be equal. A constant is null where there is
   * none.
   */
  static @Nullable String between(
      Known a, @Nullable Object constantA, Known b, @Nullable Object constantB) {
    Kind left = kindOf(a);
    Kind right = kindOf(b);
    if (left == null || right == null || (!a.declared() && !b.declared())) {
      return null;
    }
    if (right == Kind.STRING && left != Kind.STRING) {
      return between(b, constantB, a, constantA);
    }
    String plain = a.describe() + " never equals " + b.describe();
    if (left == Kind.STRING && right == Kind.ENUM) {
      List<?> names = b.raw().isEnum() ? List.of(b.raw().getEnumConstants()) : List.of();
      return constantA instanceof String name
              && !names.isEmpty()
              && names.stream().noneMatch(own -> Equality.equal(own, name))
          ? b.raw().getSimpleName()
              + " has no constant "
              + Phrases.quote(name)
              + Spelling.suggestOrList(name, names)
          : null;
    }
    if (left == Kind.STRING && right == Kind.TIME) {
      return constantA instanceof String text && Times.ofText(text) == null
          ? Phrases.quote(text)
              + " is no date or time; write it as 2024-12-31, or give date a pattern"
          : null;
    }
    if (left == Kind.STRING && right != Kind.STRING) {
      return plain
          + (right != Kind.NUMBER && right != Kind.BOOLEAN
              ? "; in looks among its elements or keys"
              : constantA != null
                  ? "; drop the quotes"
                  : constantB != null
                      ? "; put it in quotes"
                      : "; str makes a string, and toDecimal a number");
    }
    if (left == Kind.TIME && right == Kind.TIME) {
      return kindOfTime(a) != null && kindOfTime(b) != null && kindOfTime(a) != kindOfTime(b)
          ? plain + "; date or time makes them of one kind"
          : null;
    }
    if (left == Kind.ENUM && right == Kind.ENUM) {
      return a.raw().isEnum() && b.raw().isEnum() && a.raw() != b.raw()
          ? plain + "; compare their name()s"
          : null;
    }
    return left == right ? null : plain + "; convert one of them";
  }

  private static @Nullable Kind kindOf(Known value) {
    if (value.is(Number.class)) {
      return Kind.NUMBER;
    }
    if (value.is(CharSequence.class) || value.is(Character.class)) {
      return Kind.STRING;
    }
    if (value.is(List.class) || value.raw().isArray()) {
      return Kind.LIST;
    }
    return value.is(Boolean.class)
        ? Kind.BOOLEAN
        : value.is(Enum.class)
            ? Kind.ENUM
            : value.is(Map.class) ? Kind.MAP : value.isOfTime() ? Kind.TIME : null;
  }

  /** Null where the class does not tell. */
  private static @Nullable Class<?> kindOfTime(Known time) {
    return !Plain.isScalar(time.raw()) || time.raw().isInterface()
        ? null
        : Times.hasOtherForm(time.raw()) ? Instant.class : time.raw();
  }
}
