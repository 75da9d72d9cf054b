package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.error.Fault;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's method, called by reflection for the interpreter and by handle for compiled code. */
public final class Callee implements Property {
  private final Class<?> owner;
  private final Method method;
  private final Class<?>[] parameters;
  private volatile Optional<Method> reachable = Optional.empty();

  /** Racy, since it is immutable. */
  private @Nullable MethodHandle spreader;

  Callee(Class<?> owner, Method method) {
    this.owner = owner;
    this.method = method;
    this.parameters = method.getParameterTypes();
  }

  @Override
  public Method member() {
    return method;
  }

  public boolean isStatic() {
    return Modifier.isStatic(method.getModifiers());
  }

  /** With {@code packed}, the variable parameter stands for any number of its elements. */
  Class<?> parameter(int index, boolean packed) {
    int last = parameters.length - 1;
    return packed && index >= last ? parameters[last].getComponentType() : parameters[index];
  }

  @Override
  public @Nullable Object read(Object target) {
    return invoke(target, new Object[0], false);
  }

  public @Nullable Object invoke(
      @Nullable Object receiver, @Nullable Object[] args, boolean packed) {
    try {
      Method open = reachable().orElseThrow(() -> Methods.closed(method));
      @Nullable Object[] all = packed ? pack(args) : args;
      return (receiver != null && receiver.getClass().isHidden() && !isStatic())
          ? byHandle(open, receiver, all)
          : open.invoke(receiver, all);
    } catch (InvocationTargetException e) {
      Throwable thrown = e.getTargetException();
      if (isChecked(thrown.getClass()) && declaresChecked()) {
        throw Fault.of("threw " + thrown, thrown);
      }
      throw Unchecked.rethrow(thrown);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  @Override
  public @Nullable Target target() {
    return target(0, false);
  }

  /** Null where only {@link #invoke} will do. */
  public @Nullable Target target(int count, boolean packed) {
    if (reachable().isEmpty() || declaresChecked()) {
      return null;
    }
    Target plain = Target.of(reachable().get());
    if (!packed) {
      return plain;
    }
    int last = parameters.length - 1;
    MethodHandle collecting = plain.handle().asCollector(parameters[last], count - last);
    return new Target(collecting);
  }

  /**
   * From JDK 18, reflection reports a cast that fails in a hidden class, such as a lambda's, as a
   * mistake of its caller's.
   */
  private @Nullable Object byHandle(Method open, @Nullable Object receiver, @Nullable Object[] args)
      throws InvocationTargetException {
    MethodHandle handle = spreader;
    if (handle == null) {
      handle =
          Handles.of(open)
              .asType(MethodType.genericMethodType(args.length + 1))
              .asSpreader(Object[].class, args.length);
      spreader = handle;
    }
    try {
      return (Object) handle.invokeExact(receiver, args);
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
  }

  private @Nullable Object[] pack(@Nullable Object[] args) {
    int last = parameters.length - 1;
    Object rest = Array.newInstance(parameter(last, true), args.length - last);
    for (int i = last; i < args.length; i++) {
      Array.set(rest, i - last, args[i]);
    }
    @Nullable Object[] packed = Arrays.copyOf(args, last + 1);
    packed[last] = rest;
    return packed;
  }

  private boolean declaresChecked() {
    return Stream.of(method.getExceptionTypes()).anyMatch(Callee::isChecked);
  }

  private static boolean isChecked(Class<?> thrown) {
    return !RuntimeException.class.isAssignableFrom(thrown)
        && !Error.class.isAssignableFrom(thrown);
  }

  /** The method as a public supertype declares it; or else itself, opened if its module allows. */
  private Optional<Method> reachable() {
    Optional<Method> found = reachable;
    if (found.isEmpty()) {
      found =
          Methods.isPublic(method.getDeclaringClass())
              ? Optional.of(method)
              : publicForm(owner).or(() -> Optional.of(method).filter(Method::trySetAccessible));
      reachable = found;
    }
    return found;
  }

  private Optional<Method> publicForm(Class<?> type) {
    if (isStatic()) {
      return Optional.empty();
    }
    return Stream.of(type.getMethods())
        .filter(m -> m.getName().equals(method.getName()) && !Modifier.isStatic(m.getModifiers()))
        .filter(m -> Methods.isPublic(m.getDeclaringClass()) && isOverridden(m))
        .findFirst()
        .or(
            () ->
                Stream.concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()))
                    .filter(Objects::nonNull)
                    .flatMap(parent -> publicForm(parent).stream())
                    .findFirst());
  }

  /** Whether calling {@code inherited} ends in our method, directly or through a bridge. */
  private boolean isOverridden(Method inherited) {
    if (Arrays.equals(inherited.getParameterTypes(), parameters)) {
      return true;
    }
    // Methods hides a bridge, and so leaves our method alone with its name and arity.
    return inherited.getParameterCount() == parameters.length
        && Methods.named(owner, method.getName()).stream()
            .allMatch(
                other ->
                    other.method.equals(method) || other.parameters.length != parameters.length);
  }
}
