package dev.threadx.compiler.emit.jvm;

import dev.threadx.compiler.value.adapt.PerClass;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * A class with its parents and its constructor, and no more. {@link ShellMaker} makes each kind
 * once, since that takes longer than writing the methods of a small expression does.
 */
final class Shell {
  private static final PerClass<Map<List<Class<?>>, byte[]>> MADE =
      new PerClass<>(parent -> new ConcurrentHashMap<>());

  private Shell() {}

  /**
   * A copy under this name, with the members that {@code writer} adds. Their frames are computed.
   */
  static byte[] filled(
      String name, Class<?> parent, List<Class<?>> interfaces, Consumer<ClassVisitor> writer) {
    ClassWriter copy =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          /** References are cast where they are used, so no class needs loading to merge two. */
          @Override
          protected String getCommonSuperClass(String first, String second) {
            return "java/lang/Object";
          }
        };
    new ClassReader(
            MADE.get(parent).computeIfAbsent(interfaces, unused -> empty(parent, interfaces)))
        .accept(
            new ClassVisitor(Opcodes.ASM9, copy) {
              @Override
              public void visit(
                  int version,
                  int access,
                  String own,
                  String signature,
                  String above,
                  String[] faces) {
                super.visit(version, access, name.replace('.', '/'), signature, above, faces);
              }

              @Override
              public void visitEnd() {
                writer.accept(copy);
                super.visitEnd();
              }
            },
            0);
    return copy.toByteArray();
  }

  /** The resource, beside this class, that has the shell if the build has made it. */
  static String resource(Class<?> parent, List<Class<?>> interfaces) {
    StringBuilder name = new StringBuilder(parent.getName());
    for (Class<?> face : interfaces) {
      name.append('+').append(face.getName());
    }
    return name.append(".shell").toString().replace("dev.threadx.", "");
  }

  private static byte[] empty(Class<?> parent, List<Class<?>> interfaces) {
    try (InputStream made = Shell.class.getResourceAsStream(resource(parent, interfaces))) {
      return made != null ? made.readAllBytes() : ShellMaker.make(parent, interfaces);
    } catch (IOException unreadable) {
      return ShellMaker.make(parent, interfaces);
    }
  }
}
