package dev.threadx.compiler.link;

import dev.threadx.compiler.library.Routine;
import dev.threadx.compiler.value.Casts;
import dev.threadx.compiler.value.Unchecked;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A call of one of our own static methods. */
public final class LibraryOp extends Operation {
  private final Method general;
  private final List<Method> overloads;
  private final boolean restricted;

  private LibraryOp(Method general, List<Method> overloads, boolean restricted) {
    super(general.getName(), overloads.isEmpty() ? 0 : general.getParameterCount());
    this.general = general;
    this.overloads = overloads;
    this.restricted = restricted;
  }

  /** A routine that reads its arguments as data. */
  public static LibraryOp of(Routine routine, int arity, boolean restricted) {
    return new LibraryOp(routine.general(arity), routine.overloads(arity), restricted);
  }

  /** A method that takes its arguments as they are, and is the same for all classes. */
  public static LibraryOp intrinsic(Class<?> owner, String name) {
    return new LibraryOp(new Routine(owner, name, false).only(), List.of(), false);
  }

  /** Another method of the same class, which is as restricted as this one. */
  public LibraryOp sibling(String name) {
    Method method = new Routine(general.getDeclaringClass(), name, false).only();
    return new LibraryOp(method, List.of(method), restricted);
  }

  public Method method() {
    return general;
  }

  @Override
  public Class<?> result() {
    return general.getReturnType();
  }

  @Override
  public @Nullable Target fixed() {
    return overloads.isEmpty() ? Target.of(general) : null;
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    if (restricted) {
      Policy.checkValues(args);
    }
    try {
      return general.invoke(null, args);
    } catch (InvocationTargetException e) {
      throw Unchecked.rethrow(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    if (restricted && classes.stream().anyMatch(Policy::isOutOfReach)) {
      return null;
    }
    return Target.of(
        overloads.stream()
            .filter(method -> !method.equals(general) && takes(method, classes))
            .findFirst()
            .orElse(general));
  }

  private static boolean takes(Method method, List<Class<?>> classes) {
    Class<?>[] parameters = method.getParameterTypes();
    return IntStream.range(0, parameters.length)
        .allMatch(i -> Casts.box(parameters[i]).isAssignableFrom(classes.get(i)));
  }
}
