package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.error.Fault;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The public methods of each class, as its source shows them. */
public final class Methods {
  private static final PerClass<Map<String, List<Callee>>> BY_NAME =
      new PerClass<>(
          type -> {
            Map<String, List<Method>> declared =
                Stream.of(type.getMethods()).collect(Collectors.groupingBy(Method::getName));
            return declared.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, e -> visible(type, e.getValue())));
          });

  private Methods() {}

  public static List<Callee> named(Class<?> type, String name) {
    return BY_NAME.get(type).getOrDefault(name, List.of());
  }

  public static List<Callee> all(Class<?> type) {
    return BY_NAME.get(type).values().stream().flatMap(List::stream).toList();
  }

  public static Set<String> names(Class<?> type) {
    return BY_NAME.get(type).keySet();
  }

  /** Whether this module may use the public members of the class as they are. */
  static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName(), Methods.class.getModule());
  }

  static Fault closed(Member member) {
    Class<?> owner = member.getDeclaringClass();
    return Fault.of(
        "cannot reach "
            + owner.getName()
            + "."
            + member.getName()
            + ": its module must open the package "
            + owner.getPackageName()
            + " to dev.threadx.compiler");
  }

  private static List<Callee> visible(Class<?> type, List<Method> overloads) {
    return overloads.stream()
        .filter(method -> overloads.stream().noneMatch(other -> standsFor(method, other)))
        // Reflection promises no order, and messages list these.
        .sorted(Comparator.comparing(method -> Arrays.toString(method.getParameterTypes())))
        .map(method -> new Callee(type, method))
        .toList();
  }

  /** Whether {@code method} is only another face of {@code other}: javac's bridge to it. */
  private static boolean standsFor(Method method, Method other) {
    Class<?>[] wide = method.getParameterTypes();
    Class<?>[] narrow = other.getParameterTypes();
    if (Arrays.equals(wide, narrow)) {
      return method.getReturnType() != other.getReturnType()
          && method.getReturnType().isAssignableFrom(other.getReturnType());
    }
    return method.isBridge()
        && !exposesInherited(method)
        && wide.length == narrow.length
        && IntStream.range(0, wide.length).allMatch(i -> wide[i].isAssignableFrom(narrow[i]));
  }

  /** A public class also has bridges to what it inherits from a class that is not public. */
  private static boolean exposesInherited(Method bridge) {
    Class<?> parent = bridge.getDeclaringClass().getSuperclass();
    if (parent == null || Modifier.isPublic(parent.getModifiers())) {
      return false;
    }
    try {
      Method inherited = parent.getMethod(bridge.getName(), bridge.getParameterTypes());
      return !inherited.isBridge() && !Modifier.isAbstract(inherited.getModifiers());
    } catch (NoSuchMethodException e) {
      return false;
    }
  }
}
