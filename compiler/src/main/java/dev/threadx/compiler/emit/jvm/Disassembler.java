package dev.threadx.compiler.emit.jvm;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.CheckClassAdapter;
import org.objectweb.asm.util.TraceClassVisitor;

/** All use of asm-util, which applications need not have. */
final class Disassembler {
  private Disassembler() {}

  static void verify(byte[] bytes, ClassLoader loader) {
    StringWriter complaints = new StringWriter();
    CheckClassAdapter.verify(new ClassReader(bytes), loader, false, new PrintWriter(complaints));
    if (!complaints.toString().isEmpty()) {
      throw new VerifyError(complaints.toString());
    }
  }

  static String bytecode(byte[] bytes) {
    StringWriter text = new StringWriter();
    ClassVisitor withoutSetUp =
        new ClassVisitor(Opcodes.ASM9, new TraceClassVisitor(new PrintWriter(text))) {
          @Override
          public @Nullable FieldVisitor visitField(
              int access, String name, String type, String signature, Object value) {
            return null;
          }

          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] thrown) {
            return name.startsWith("<")
                ? null
                : super.visitMethod(access, name, type, signature, thrown);
          }
        };
    new ClassReader(bytes).accept(withoutSetUp, ClassReader.SKIP_FRAMES);
    // Every site has the same bootstrap method, so naming it each time says nothing.
    return text.toString()
        .replaceAll("(?s) \\[\\R\\s+// handle kind.*?\\R\\s+\\](?=\\R)", "")
        .lines()
        .filter(line -> !line.isBlank() && !line.strip().startsWith("//"))
        .collect(Collectors.joining("\n", "", "\n"))
        .indent(2);
  }
}
