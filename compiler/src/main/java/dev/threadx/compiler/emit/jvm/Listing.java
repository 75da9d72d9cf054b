package dev.threadx.compiler.emit.jvm;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.CheckClassAdapter;
import org.objectweb.asm.util.TraceClassVisitor;

/** Shows and checks generated classes. */
public final class Listing {
  /** The project's tests set this, so that every class they generate goes through ASM's checker. */
  private static final boolean VERIFY = Boolean.getBoolean("dev.threadx.verify");

  private static final int LARGEST_JITTED_METHOD = 8000;

  /**
   * An evaluation that has specialised something is run this many times more, for what it left out.
   */
  private static final int FURTHER_RUNS = 3;

  /** The specialised classes that this thread generates, while it is asked for them. */
  private static final ThreadLocal<@Nullable List<Unit>> SPECIALIZED = new ThreadLocal<>();

  private Listing() {}

  /** Call it for each class that a {@link Tier} generates. */
  static Unit noted(Unit unit) {
    List<Unit> units = SPECIALIZED.get();
    if (units != null) {
      units.add(unit);
    }
    return unit;
  }

  /**
   * Runs the evaluation until it is warm, and shows each version that was written for it, in order.
   */
  public static String ofSpecialized(Runnable evaluation) {
    List<Unit> units = new ArrayList<>();
    SPECIALIZED.set(units);
    try {
      for (int runs = 0, quiet = 0; runs < 2 * Tier.WARM && quiet < FURTHER_RUNS; runs++) {
        int before = units.size();
        evaluation.run();
        quiet = before > 0 && units.size() == before ? quiet + 1 : 0;
      }
    } finally {
      SPECIALIZED.remove();
    }
    StringBuilder text =
        new StringBuilder("\nSpecialised\n")
            .append(units.isEmpty() ? "  nothing, as all types are known\n" : "");
    for (Unit unit : units) {
      unit.data().notes().forEach(note -> text.append(note.strip().indent(2)));
      text.append(bytecode(unit.bytes()));
    }
    return text.toString();
  }

  static void verifyIfAsked(byte[] bytes, @Nullable ClassLoader loader) {
    if (VERIFY) {
      StringWriter complaints = new StringWriter();
      CheckClassAdapter.verify(
          new ClassReader(bytes),
          loader != null ? loader : Listing.class.getClassLoader(),
          false,
          new PrintWriter(complaints));
      if (!complaints.toString().isEmpty()) {
        throw new VerifyError(complaints.toString());
      }
    }
  }

  static void checkSizeIfAsked(int bytes) {
    if (VERIFY && bytes > LARGEST_JITTED_METHOD) {
      throw new VerifyError("HotSpot will not JIT-compile a method of " + bytes + " bytes");
    }
  }

  /** What fused and the bytecode, of this class and of all that it would generate as it runs. */
  public static String of(Unit root) {
    Set<String> notes = new LinkedHashSet<>();
    StringBuilder code = new StringBuilder();
    for (Deque<Unit> queue = new ArrayDeque<>(List.of(root)); !queue.isEmpty(); ) {
      Unit unit = queue.remove();
      notes.addAll(unit.data().notes());
      code.append(bytecode(unit.bytes()));
      queue.addAll(unit.data().parts());
    }
    String loops = notes.isEmpty() ? "none" : String.join("\n", notes);
    return "Loops\n" + loops.indent(2) + "\nBytecode\n" + code;
  }

  private static String bytecode(byte[] bytes) {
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
