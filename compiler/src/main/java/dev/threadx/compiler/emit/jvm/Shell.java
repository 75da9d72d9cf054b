package dev.threadx.compiler.emit.jvm;

import dev.threadx.compiler.value.adapt.PerClass;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.OpenedClassReader;

/**
 * A class with its parents and its constructor, and no more. Byte Buddy makes each kind once, since
 * that takes longer than writing the methods of a small expression does.
 */
record Shell(String name, Class<?> parent, boolean serializable) {
  private static final ByteBuddy BUDDY =
      new ByteBuddy(ClassFileVersion.JAVA_V17)
          .with(TypeValidation.DISABLED)
          .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
          .with(Implementation.Context.Disabled.Factory.INSTANCE)
          .ignore(ElementMatchers.none());
  private static final PerClass<Map<List<?>, byte[]>> MADE =
      new PerClass<>(parent -> new ConcurrentHashMap<>());

  /** A copy with the members that {@code writer} adds. Their frames are computed. */
  byte[] filled(Consumer<ClassVisitor> writer) {
    ClassWriter copy =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          /** References are cast where they are used, so no class needs loading to merge two. */
          @Override
          protected String getCommonSuperClass(String first, String second) {
            return "java/lang/Object";
          }
        };
    byte[] empty = MADE.get(parent).computeIfAbsent(List.of(name, serializable), unused -> make());
    new ClassReader(empty)
        .accept(
            new ClassVisitor(OpenedClassReader.ASM_API, copy) {
              @Override
              public void visitEnd() {
                writer.accept(copy);
                super.visitEnd();
              }
            },
            0);
    return copy.toByteArray();
  }

  private byte[] make() {
    return BUDDY
        .subclass(
            parent,
            parent == Object.class
                ? ConstructorStrategy.Default.NO_CONSTRUCTORS
                : ConstructorStrategy.Default.DEFAULT_CONSTRUCTOR)
        .implement(serializable ? List.of(Serializable.class) : List.<Class<?>>of())
        .name(name)
        .make(TypePool.Empty.INSTANCE)
        .getBytes();
  }
}
