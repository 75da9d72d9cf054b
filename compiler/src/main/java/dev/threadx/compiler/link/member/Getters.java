package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.adapt.PerClass;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.HashSet;
import java.util.Set;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Finds the properties that only read a field, so that nothing can tell when they are read. */
public final class Getters {
  /** The bytes of {@code aload_0}, {@code getfield} and a return. */
  private static final int SIZE = 5;

  private static final PerClass<Set<String>> TRIVIAL = new PerClass<>(type -> scan(type));

  private Getters() {}

  public static boolean isTrivial(Class<?> type, String property) {
    Member member = Declarations.property(type, property);
    return member instanceof Field
        || (member != null && TRIVIAL.get(member.getDeclaringClass()).contains(member.getName()));
  }

  /** The same for the member itself, as objects of just this class have it. */
  public static boolean isTrivial(Class<?> type, Member member) {
    try {
      return member instanceof Field
          || TRIVIAL
              .get(type.getMethod(member.getName()).getDeclaringClass())
              .contains(member.getName());
    } catch (NoSuchMethodException e) {
      return false;
    }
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
      new ClassReader(in)
          .accept(
              new ClassVisitor(Opcodes.ASM9) {
                @Override
                public @Nullable MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] thrown) {
                  return descriptor.startsWith("()") ? new Matcher(() -> names.add(name)) : null;
                }
              },
              ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } catch (IOException | IllegalArgumentException unreadable) {
      // So each of its getters counts as user code.
    }
    return names;
  }

  /**
   * Copies a method, to see where each of the three instructions ends. Nothing else fits between.
   */
  private static final class Matcher extends MethodVisitor {
    private final Runnable found;
    private int matched;

    Matcher(Runnable found) {
      super(Opcodes.ASM9, new ClassWriter(0).visitMethod(0, "copy", "()V", null, null));
      this.found = found;
    }

    private int size() {
      Label here = new Label();
      super.visitLabel(here);
      return here.getOffset();
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
      super.visitVarInsn(opcode, slot);
      matched += opcode == Opcodes.ALOAD && size() == 1 ? 1 : 0;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      super.visitFieldInsn(opcode, owner, name, descriptor);
      matched += opcode == Opcodes.GETFIELD && size() == SIZE - 1 ? 1 : 0;
    }

    @Override
    public void visitInsn(int opcode) {
      super.visitInsn(opcode);
      if (matched == 2
          && size() == SIZE
          && opcode >= Opcodes.IRETURN
          && opcode <= Opcodes.ARETURN) {
        found.run();
      }
    }
  }
}
