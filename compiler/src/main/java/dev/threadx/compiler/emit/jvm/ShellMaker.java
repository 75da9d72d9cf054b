package dev.threadx.compiler.emit.jvm;

import dev.threadx.Condition;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.AsmClassWriter;

/**
 * Has Byte Buddy make a {@link Shell}. Its builder is some 500 classes, and loading them would be
 * half of the first {@code compile()}. So the build runs this for the usual shells.
 */
public final class ShellMaker {
  /** By its ASM on every JDK, since our jar leaves out its bridge to the JDK's own class files. */
  static final ByteBuddy PLAIN =
      new ByteBuddy(ClassFileVersion.JAVA_V17).with(AsmClassWriter.Factory.Default.ASM_ONLY);

  private static final ByteBuddy BUDDY =
      PLAIN
          .with(TypeValidation.DISABLED)
          .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
          .with(Implementation.Context.Disabled.Factory.INSTANCE)
          .ignore(ElementMatchers.none());

  private ShellMaker() {}

  /** Writes the usual shells. The argument is the folder of the compiled classes. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0], ShellMaker.class.getPackageName().split("[.]", -1));
    write(folder, Object.class, List.of());
    write(folder, Closure.Step.class, List.of());
    for (Class<?> face : List.of(Function.class, Condition.Compiled.class)) {
      write(folder, face, List.of());
      write(folder, face, List.of(Serializable.class));
      write(folder, Shared.class, List.of(face));
    }
  }

  /** {@code parent} may be an interface. With {@code Object}, the class has no constructor. */
  public static byte[] make(Class<?> parent, List<Class<?>> interfaces) {
    return BUDDY
        .subclass(
            parent,
            parent == Object.class
                ? ConstructorStrategy.Default.NO_CONSTRUCTORS
                : ConstructorStrategy.Default.DEFAULT_CONSTRUCTOR)
        .implement(interfaces)
        .name("Shell")
        .make(TypePool.Empty.INSTANCE)
        .getBytes();
  }

  private static void write(Path folder, Class<?> parent, List<Class<?>> interfaces)
      throws IOException {
    Files.write(folder.resolve(Shell.resource(parent, interfaces)), make(parent, interfaces));
  }
}
