package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.operator.Casts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among overloads in the three phases of JLS 15.12.2. A boxed argument counts as its
 * primitive, as the literal that it probably came from would.
 */
public final class Overloads {
  private static final List<Class<?>> WIDENING =
      List.of(byte.class, short.class, int.class, long.class, float.class, double.class);

  /** The best candidates of the first phase that has any. More than one is an ambiguity. */
  public record Choice(List<Callee> best, boolean packed) {
    public @Nullable Callee only() {
      return best.size() == 1 ? best.get(0) : null;
    }
  }

  private enum Phase {
    STRICT,
    BOXING,
    VARARGS
  }

  private Overloads() {}

  public static Choice choose(List<Callee> candidates, List<Class<?>> args) {
    for (Phase phase : Phase.values()) {
      List<Callee> applicable = new ArrayList<>(2);
      for (Callee candidate : candidates) {
        if (isApplicable(candidate, args, phase)) {
          applicable.add(candidate);
        }
      }
      if (!applicable.isEmpty()) {
        boolean packed = phase == Phase.VARARGS;
        return new Choice(mostSpecific(applicable, args.size(), packed), packed);
      }
    }
    return new Choice(List.of(), false);
  }

  public static Fault failure(Choice choice, List<Callee> candidates, List<Class<?>> args) {
    String given = signature(args.stream().map(Casts::unbox));
    boolean ambiguous = !choice.best().isEmpty();
    String forms =
        (ambiguous ? choice.best() : candidates)
            .stream()
                .map(
                    c ->
                        c.member().getName() + signature(Stream.of(c.member().getParameterTypes())))
                .collect(Collectors.joining(" or "));
    return Fault.of(
        ambiguous
            ? "is ambiguous: " + given + " fits " + forms
            : "is given " + given + ", but needs " + forms);
  }

  private static String signature(Stream<Class<?>> types) {
    return types
        .map(t -> t == Void.class ? "null" : t.isHidden() ? "lambda" : t.getSimpleName())
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static boolean isApplicable(Callee callee, List<Class<?>> args, Phase phase) {
    int count = callee.member().getParameterCount();
    boolean packed = phase == Phase.VARARGS;
    if (packed ? !callee.member().isVarArgs() || args.size() < count - 1 : args.size() != count) {
      return false;
    }
    for (int i = 0; i < args.size(); i++) {
      Class<?> parameter = callee.parameter(i, packed);
      Class<?> arg = args.get(i);
      boolean fits =
          arg == Void.class
              ? !parameter.isPrimitive()
              : isSubtype(Casts.unbox(arg), parameter)
                  || (phase != Phase.STRICT && parameter.isAssignableFrom(arg));
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private static List<Callee> mostSpecific(List<Callee> applicable, int count, boolean packed) {
    if (applicable.size() > 1) {
      for (Callee one : applicable) {
        if (applicable.stream().allMatch(other -> isAsSpecific(one, other, count, packed))) {
          return List.of(one);
        }
      }
    }
    return applicable;
  }

  private static boolean isAsSpecific(Callee one, Callee other, int count, boolean packed) {
    int compared = packed ? Math.max(count, other.member().getParameterCount()) : count;
    for (int i = 0; i < compared; i++) {
      if (!isSubtype(one.parameter(i, packed), other.parameter(i, packed))) {
        return false;
      }
    }
    return true;
  }

  static boolean isSubtype(Class<?> from, Class<?> to) {
    if (!from.isPrimitive() || from == to) {
      return to.isAssignableFrom(from);
    }
    // A char widens to what a short does.
    int rank = WIDENING.indexOf(from == char.class ? short.class : from);
    return rank >= 0 && WIDENING.indexOf(to) > rank;
  }
}
