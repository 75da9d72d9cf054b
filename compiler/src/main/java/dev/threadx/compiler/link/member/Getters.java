package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.adapt.PerClass;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** Finds the properties that only read a field, so that nothing can tell when they are read. */
public final class Getters {
  private static final PerClass<Set<String>> TRIVIAL = new PerClass<>(type -> scan(type));

  private Getters() {}

  public static boolean isTrivial(Class<?> type, String property) {
    Member member = Declarations.property(type, property);
    return member instanceof Field
        || (member != null && TRIVIAL.get(member.getDeclaringClass()).contains(member.getName()));
  }

  /** The names of the class's methods that take nothing, and return a field of their own object. */
  private static Set<String> scan(Class<?> type) {
    Set<String> names = new HashSet<>();
    try (InputStream in =
        type.isHidden()
            ? null
            : type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      if (in == null) {
        return names;
      }
      ClassNode file = new ClassNode();
      new ClassReader(in).accept(file, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      for (MethodNode method : file.methods) {
        InsnList code = method.instructions;
        if (method.desc.startsWith("()")
            && code.size() == 3
            && code.get(0).getOpcode() == Opcodes.ALOAD
            && code.get(1).getOpcode() == Opcodes.GETFIELD
            && code.get(2).getOpcode() >= Opcodes.IRETURN
            && code.get(2).getOpcode() <= Opcodes.ARETURN) {
          names.add(method.name);
        }
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      // So each of its getters counts as user code.
    }
    return names;
  }
}
