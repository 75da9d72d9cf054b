package dev.threadx.compiler.link;

import dev.threadx.compiler.library.contract.AnyWhole;
import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.library.contract.Opaque;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.operator.Casts;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A call of one of our own methods. */
public final class LibraryOp extends Operation {
  private final Method general;
  private final List<Method> overloads;
  private final Policy policy;

  private LibraryOp(Method general, List<Method> overloads, Policy policy) {
    super(general.getName(), overloads.isEmpty() ? 0 : general.getParameterCount());
    this.general = general;
    this.overloads = overloads;
    this.policy = policy;
  }

  /** A routine that reads its arguments as data. */
  public static LibraryOp of(Routine routine, int arity, Policy policy) {
    Method general = routine.general(arity);
    boolean opaque = general.getDeclaringClass().isAnnotationPresent(Opaque.class);
    return new LibraryOp(
        general, opaque ? List.of() : routine.overloads(arity), opaque ? Policy.TRUSTED : policy);
  }

  /** A method that takes its arguments as they are, and is the same for all classes. */
  public static LibraryOp intrinsic(Class<?> owner, String name) {
    return new LibraryOp(new Routine(owner, name, false).only(), List.of(), Policy.TRUSTED);
  }

  /** Another method of the same class, which is as restricted as this one. */
  public LibraryOp sibling(String name) {
    Method method = new Routine(general.getDeclaringClass(), name, false).only();
    return new LibraryOp(method, List.of(method), policy);
  }

  public Method method() {
    return general;
  }

  @Override
  public Class<?> result() {
    return general.getReturnType() == void.class ? Object.class : general.getReturnType();
  }

  @Override
  public @Nullable Target fixed() {
    return overloads.isEmpty() ? Target.of(general) : null;
  }

  @Override
  public boolean takesAnyWhole() {
    return general.isAnnotationPresent(AnyWhole.class);
  }

  @Override
  public boolean mayTakeLong() {
    return general.getDeclaringClass().isAnnotationPresent(Opaque.class)
        || (!overloads.isEmpty() && !general.isAnnotationPresent(Light.class));
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    policy.checkValues(args);
    try {
      return Modifier.isStatic(general.getModifiers())
          ? general.invoke(null, args)
          : general.invoke(args[0], Arrays.copyOfRange(args, 1, args.length));
    } catch (InvocationTargetException e) {
      throw Unchecked.rethrow(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    return policy.admits(classes) ? Target.of(overload(classes)) : null;
  }

  @Override
  Metered.Work work(List<Class<?>> classes) {
    Method method = overload(classes);
    if (!method.isAnnotationPresent(Light.class)) {
      return Metered.Work.OPEN;
    }
    Class<?>[] parameters = method.getParameterTypes();
    boolean small =
        IntStream.range(0, parameters.length)
            .allMatch(i -> parameters[i] != Object.class || Metered.isAtomic(classes.get(i)));
    return small ? Metered.Work.NONE : Metered.Work.OPEN;
  }

  private Method overload(List<Class<?>> classes) {
    for (Method method : overloads) {
      if (!method.equals(general) && takes(method, classes)) {
        return method;
      }
    }
    return general;
  }

  private static boolean takes(Method method, List<Class<?>> classes) {
    Class<?>[] parameters = method.getParameterTypes();
    return IntStream.range(0, parameters.length)
        .allMatch(i -> Casts.box(parameters[i]).isAssignableFrom(classes.get(i)));
  }
}
