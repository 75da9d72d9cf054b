package dev.threadx.compiler.link.member;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Finds methods and makes handles, where failing to is a bug of ours. */
public final class Handles {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private Handles() {}

  public static Method method(Class<?> owner, String name, Class<?>... parameters) {
    try {
      return owner.getDeclaredMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  public static MethodHandle find(Class<?> owner, String name, Class<?>... parameters) {
    Method method = method(owner, name, parameters);
    method.trySetAccessible(); // It may be private to another of our packages.
    return of(method);
  }

  public static MethodHandle of(Method method) {
    Handles.class.getModule().addReads(method.getDeclaringClass().getModule());
    try {
      return LOOKUP.unreflect(method).asFixedArity();
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  public static MethodHandle of(Field field) {
    Handles.class.getModule().addReads(field.getDeclaringClass().getModule());
    try {
      return LOOKUP.unreflectGetter(field);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
