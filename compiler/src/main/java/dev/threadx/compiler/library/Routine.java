package dev.threadx.compiler.library;

import dev.threadx.compiler.value.Site;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A name for the public static methods of that name in one class.
 *
 * <p>A step's first parameter is its input. A {@link Function} parameter gets its argument already
 * compiled, with {@code x} as the function's own. A last {@link Site} parameter is for errors that
 * come after the method has returned. For each arity, the method that takes values as {@code
 * Object} is the meaning; any other overload is a faster equal for its own parameter types.
 */
public final class Routine implements Library.Entry {
  private final String name;
  private final boolean step;
  private final List<Method> methods;

  public Routine(Class<?> owner, String name, boolean step) {
    this.name = name;
    this.step = step;
    this.methods =
        Stream.of(owner.getDeclaredMethods())
            .filter(m -> m.getName().equals(name) && Modifier.isPublic(m.getModifiers()))
            .toList();
  }

  @Override
  public String text() {
    return name;
  }

  @Override
  public List<Integer> arities() {
    return methods.stream().map(this::arity).distinct().sorted().toList();
  }

  /** The method that gives the meaning with this many written arguments. */
  public Method general(int arity) {
    return overloads(arity).stream().filter(Routine::isGeneral).findFirst().orElseThrow();
  }

  /** The method of a name that has no overloads. */
  public Method only() {
    return methods.get(0);
  }

  public List<Method> overloads(int arity) {
    return methods.stream().filter(m -> arity(m) == arity).toList();
  }

  /**
   * Whether every one of these methods that has {@code count} parameters wants a function there.
   */
  public static boolean takesFunction(List<Method> methods, int count, int index) {
    List<Method> fitting = methods.stream().filter(m -> m.getParameterCount() == count).toList();
    return !fitting.isEmpty()
        && fitting.stream().allMatch(m -> m.getParameterTypes()[index] == Function.class);
  }

  private int arity(Method method) {
    boolean site = List.of(method.getParameterTypes()).contains(Site.class);
    return method.getParameterCount() - (step ? 1 : 0) - (site ? 1 : 0);
  }

  private static boolean isGeneral(Method method) {
    return Stream.of(method.getParameterTypes())
        .allMatch(type -> type == Object.class || type == Function.class || type == Site.class);
  }
}
