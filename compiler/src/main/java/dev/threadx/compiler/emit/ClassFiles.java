package dev.threadx.compiler.emit;

import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.AsmClassReader;
import net.bytebuddy.utility.AsmClassWriter;
import net.bytebuddy.utility.OpenedClassReader;

/**
 * How Byte Buddy writes our classes: always with ASM, whose labels tell a method's size as it
 * grows; with frames computed; and with the constants that turned up on the way added at the end.
 */
final class ClassFiles implements AsmClassWriter.Factory {
  private final ClassData data;

  ClassFiles(ClassData data) {
    this.data = data;
  }

  @Override
  public AsmClassWriter make(int flags) {
    ClassWriter writer =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          /** References are cast where they are used, so no class needs loading to merge two. */
          @Override
          protected String getCommonSuperClass(String first, String second) {
            return "java/lang/Object";
          }
        };
    return new AsmClassWriter.ForAsm(writer) {
      @Override
      public ClassVisitor getVisitor() {
        return new ClassVisitor(OpenedClassReader.ASM_API, writer) {
          @Override
          public void visitEnd() {
            data.writeTo(writer);
            super.visitEnd();
          }
        };
      }
    };
  }

  @Override
  public AsmClassWriter make(int flags, AsmClassReader reader) {
    return make(flags);
  }

  @Override
  public AsmClassWriter make(int flags, TypePool pool) {
    return make(flags);
  }

  @Override
  public AsmClassWriter make(int flags, AsmClassReader reader, TypePool pool) {
    return make(flags);
  }
}
