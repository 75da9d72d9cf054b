package dev.threadx.compiler.emit;

import dev.threadx.compiler.value.Unchecked;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.bytecode.ByteCodeAppender;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;

/** One generated class. Nothing but its users holds it, so it is unloaded when they are gone. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Unit(byte[] bytes, ClassData data) {
  static final Lookup HOME = MethodHandles.lookup();

  private static final String STATIC_METHOD = "run";
  private static final ByteBuddy BUDDY =
      new ByteBuddy(ClassFileVersion.JAVA_V17)
          .with(TypeValidation.DISABLED)
          .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
          .with(Implementation.Context.Disabled.Factory.INSTANCE)
          .ignore(ElementMatchers.none());

  /** A method to define. The body finds the parameters in their slots, and must return. */
  record Member(String name, MethodType type, Consumer<Code> body) {}

  /** A class with one static method. */
  static Unit ofStatic(String name, MethodType type, Profile profile, Consumer<Code> body) {
    return generate(
        HOME, name, Object.class, profile, List.of(new Member(STATIC_METHOD, type, body)), true);
  }

  /** A class that extends or implements {@code parent}, to be defined beside {@code home}. */
  static Unit ofInstance(Lookup home, String name, Class<?> parent, List<Member> members) {
    return generate(home, name, parent, new Profile(), members, false);
  }

  private static Unit generate(
      Lookup home,
      String simpleName,
      Class<?> parent,
      Profile profile,
      List<Member> members,
      boolean isStatic) {
    String pack = home.lookupClass().getPackageName();
    String name = pack.isEmpty() ? simpleName : pack + "." + simpleName;
    ClassData data = new ClassData(name.replace('.', '/'), profile);
    ClassFiles files = new ClassFiles(data);
    DynamicType.Builder<?> builder =
        BUDDY
            .with(files)
            .subclass(
                parent,
                isStatic
                    ? ConstructorStrategy.Default.NO_CONSTRUCTORS
                    : ConstructorStrategy.Default.DEFAULT_CONSTRUCTOR)
            .name(name);
    for (Member member : members) {
      builder =
          member.name.equals(Generator.WRITE_REPLACE)
              ? builder.implement(Serializable.class)
              : builder;
      ByteCodeAppender body =
          (asm, context, method) -> {
            Code code = new Code(asm, data, method.getStackSize());
            member.body.accept(code);
            code.finish();
            return ByteCodeAppender.Size.ZERO;
          };
      int modifiers = Modifier.PUBLIC | (isStatic ? Modifier.STATIC : 0);
      builder =
          builder
              .defineMethod(member.name, member.type.returnType(), modifiers)
              .withParameters(member.type.parameterList())
              .intercept(new Implementation.Simple(body));
    }
    byte[] bytes = builder.make(TypePool.Empty.INSTANCE).getBytes();
    Listing.verifyIfAsked(bytes, parent.getClassLoader());
    return new Unit(bytes, data);
  }

  MethodHandle staticMethod(MethodType type) {
    try {
      Lookup lookup = define(HOME);
      return lookup.findStatic(lookup.lookupClass(), STATIC_METHOD, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  Object instantiate(Lookup home) {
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
