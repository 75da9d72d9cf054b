package dev.threadx.compiler.emit.jvm;

import dev.threadx.TypeException;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Unchecked;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.implementation.MethodCall;
import net.bytebuddy.utility.RandomString;

/**
 * Finds a place to define a class that implements an interface which our own package cannot name. A
 * hidden class needs a lookup of full privilege there, and only a class of that place can give one.
 */
public final class Anchors {
  private static final PerClass<Lookup> BESIDE = new PerClass<>(type -> anchor(type));

  private Anchors() {}

  public static Lookup beside(Class<?> type) {
    return BESIDE.get(type);
  }

  private static Lookup anchor(Class<?> type) {
    MethodType giver = MethodType.methodType(Lookup.class);
    try {
      if (type.getModule().isOpen(type.getPackageName(), Anchors.class.getModule())) {
        Anchors.class.getModule().addReads(type.getModule());
        Lookup inside = MethodHandles.privateLookupIn(type, Unit.HOME);
        Class<?> anchor = inside.defineClass(define(type.getName()).getBytes());
        return (Lookup) inside.findStatic(anchor, "lookup", giver).invokeExact();
      }
      if (Modifier.isPublic(type.getModifiers())
          && type.getModule().isExported(type.getPackageName())) {
        Class<?> anchor =
            define("threadx.Generated")
                .load(type.getClassLoader(), ClassLoadingStrategy.Default.WRAPPER)
                .getLoaded();
        Anchors.class.getModule().addReads(anchor.getModule());
        Lookup inside = MethodHandles.privateLookupIn(anchor, Unit.HOME);
        return (Lookup) inside.findStatic(anchor, "lookup", giver).invokeExact();
      }
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
    throw new TypeException(
        "Cannot implement "
            + type.getName()
            + ": its module must open the package "
            + type.getPackageName()
            + " to dev.threadx.compiler");
  }

  private static DynamicType.Unloaded<?> define(String prefix) {
    return ShellMaker.PLAIN
        .subclass(Object.class)
        .name(prefix + "$Threadx" + RandomString.make())
        .defineMethod("lookup", Lookup.class, Modifier.STATIC)
        .intercept(MethodCall.invoke(Handles.method(MethodHandles.class, "lookup")))
        .make();
  }
}
