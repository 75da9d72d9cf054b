package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.budget.Reach;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which interfaces are functional, and which of them make an object callable. */
public final class Functional {
  private static final PerClass<List<Callee>> CALLABLE =
      new PerClass<>(
          type -> {
            List<Callee> found = new ArrayList<>();
            for (Class<?> face : interfaces(type, new LinkedHashSet<>())) {
              List<Method> methods = abstractMethods(face);
              if (!methods.isEmpty() && (type.isSynthetic() || isMeantAsFunction(face))) {
                boolean preferred = face == Function.class || face == BiFunction.class;
                // A lambda's own interface comes first; the others only lead to it.
                found.add(
                    preferred && !type.isSynthetic() ? 0 : found.size(),
                    new Callee(face, methods.get(0)));
              }
            }
            return List.copyOf(found);
          });

  private static final PerClass<List<Method>> ABSTRACT = new PerClass<>(type -> findAbstract(type));

  private Functional() {}

  /**
   * The abstract method of a functional interface, or nothing for any other type. Where interfaces
   * declare it with different erasures, there is one for each, the most specific first.
   */
  public static List<Method> abstractMethods(Class<?> type) {
    return ABSTRACT.get(type);
  }

  private static List<Method> findAbstract(Class<?> type) {
    if (!type.isInterface() || type.isAnnotation() || type.isSealed()) {
      return List.of();
    }
    List<Method> methods =
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isOfObject(method))
            .toList();
    for (Method method : methods) {
      if (methods.stream().allMatch(other -> overrides(method, other))) {
        return Stream.concat(Stream.of(method), methods.stream()).distinct().toList();
      }
    }
    return List.of();
  }

  /** The ways to call an object of this class, in order of preference. */
  public static List<Callee> callable(Class<?> type) {
    return CALLABLE.get(type);
  }

  /** Whether the class has this method by a {@code @FunctionalInterface} of the application's. */
  static boolean isDeclaredFunction(Class<?> type, Method form) {
    return interfaces(type, new LinkedHashSet<>()).stream()
        .anyMatch(
            face ->
                !Reach.isJdk(face)
                    && face.isAnnotationPresent(FunctionalInterface.class)
                    && abstractMethods(face).contains(form));
  }

  /** Of the JDK's interfaces with one method, many are not: Iterable, Comparable, Closeable. */
  private static boolean isMeantAsFunction(Class<?> face) {
    return !Reach.isJdk(face)
        || (face.isAnnotationPresent(FunctionalInterface.class)
            && !face.getPackageName().startsWith("java.time"));
  }

  private static boolean overrides(Method method, Method other) {
    Class<?>[] narrow = method.getParameterTypes();
    Class<?>[] wide = other.getParameterTypes();
    boolean fits =
        method.getName().equals(other.getName())
            && narrow.length == wide.length
            && other.getReturnType().isAssignableFrom(method.getReturnType());
    for (int i = 0; fits && i < wide.length; i++) {
      fits = wide[i].isAssignableFrom(narrow[i]);
    }
    return fits;
  }

  private static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  private static Set<Class<?>> interfaces(Class<?> type, Set<Class<?>> found) {
    for (Class<?> face : type.getInterfaces()) {
      if (found.add(face)) {
        interfaces(face, found);
      }
    }
    return type.getSuperclass() == null ? found : interfaces(type.getSuperclass(), found);
  }
}
