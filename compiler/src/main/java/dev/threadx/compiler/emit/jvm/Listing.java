package dev.threadx.compiler.emit.jvm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
      Disassembler.verify(bytes, loader != null ? loader : Listing.class.getClassLoader());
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
    try {
      return Disassembler.bytecode(bytes);
    } catch (NoClassDefFoundError absent) {
      return "  (a class, whose code is shown where org.ow2.asm:asm-util is a dependency)\n";
    }
  }
}
