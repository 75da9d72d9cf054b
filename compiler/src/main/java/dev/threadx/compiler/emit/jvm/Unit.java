package dev.threadx.compiler.emit.jvm;

import dev.threadx.compiler.value.adapt.Unchecked;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;

/** One generated class. Nothing but its users holds it, so it is unloaded when they are gone. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Unit(byte[] bytes, ClassData data) {
  public static final String WRITE_REPLACE = "writeReplace";

  public static final Lookup HOME = MethodHandles.lookup();

  private static final String STATIC_METHOD = "run";

  /** A method to define. The body finds the parameters in their slots, and must return. */
  public record Member(String name, MethodType type, Consumer<Code> body) {}

  /** A class with one static method. */
  public static Unit ofStatic(String name, MethodType type, Profile profile, Consumer<Code> body) {
    return generate(
        beside(HOME, name),
        Object.class,
        List.of(),
        profile,
        List.of(new Member(STATIC_METHOD, type, body)));
  }

  /** The same, for a class that is defined elsewhere under this full name. */
  static Unit ofStatic(String name, Member method) {
    return generate(name, Object.class, List.of(), new Profile(), List.of(method));
  }

  /** A subclass of {@link Shared} that implements the interface. */
  public static Unit ofShared(Class<?> face, List<Member> members) {
    return generate(beside(HOME, "Compiled"), Shared.class, List.of(face), new Profile(), members);
  }

  /** A class that extends or implements {@code parent}, to be defined beside {@code home}. */
  public static Unit ofInstance(Lookup home, String name, Class<?> parent, List<Member> members) {
    boolean serializable = members.stream().anyMatch(m -> m.name.equals(WRITE_REPLACE));
    return generate(
        beside(home, name),
        parent,
        serializable ? List.of(Serializable.class) : List.of(),
        new Profile(),
        members);
  }

  private static String beside(Lookup home, String simpleName) {
    String pack = home.lookupClass().getPackageName();
    return pack.isEmpty() ? simpleName : pack + "." + simpleName;
  }

  private static Unit generate(
      String name,
      Class<?> parent,
      List<Class<?>> interfaces,
      Profile profile,
      List<Member> members) {
    ClassData data = new ClassData(name.replace('.', '/'), profile);
    for (Member member : members) {
      data.addMethod(Modifier.PUBLIC | (parent == Object.class ? Modifier.STATIC : 0), member);
    }
    byte[] bytes = Shell.filled(name, parent, interfaces, data::writeTo);
    Listing.verifyIfAsked(bytes, parent.getClassLoader());
    return new Unit(bytes, data);
  }

  public MethodHandle staticMethod(MethodType type) {
    try {
      Lookup lookup = define(HOME);
      return lookup.findStatic(lookup.lookupClass(), STATIC_METHOD, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  public Object instantiate(Lookup home) {
    try {
      Lookup lookup = define(home);
      MethodHandle constructor =
          lookup.findConstructor(lookup.lookupClass(), MethodType.methodType(void.class));
      return (Object) constructor.asType(MethodType.genericMethodType(0)).invokeExact();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  private Lookup define(Lookup home) throws IllegalAccessException {
    return home.defineHiddenClassWithClassData(bytes, data.toArray(), true);
  }
}
