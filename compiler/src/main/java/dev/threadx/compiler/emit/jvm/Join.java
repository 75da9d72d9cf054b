package dev.threadx.compiler.emit.jvm;

import static net.bytebuddy.jar.asm.Opcodes.ATHROW;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;

import dev.threadx.compiler.emit.type.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;

/** Where branches that each leave a value meet. Its type is known only once all are written. */
public final class Join {
  private record Branch(Label label, Type type) {}

  private final Code code;
  private final List<Branch> branches = new ArrayList<>();

  public Join(Code code) {
    this.code = code;
  }

  /** Ends a branch whose value is on the stack. */
  public void add(Type type) {
    if (type.equals(Type.NEVER)) {
      code.asm.visitInsn(ATHROW);
      return;
    }
    Branch branch = new Branch(new Label(), type);
    code.asm.visitJumpInsn(GOTO, branch.label);
    branches.add(branch);
  }

  /** Ends the last branch too. */
  public Type finish(Type last) {
    if (branches.isEmpty()) {
      return last;
    }
    add(last);
    return finish();
  }

  /** Writes the meeting point, after code that does not fall through. */
  public Type finish() {
    if (branches.isEmpty()) {
      return code.never();
    }
    Type joined = branches.stream().map(Branch::type).reduce(Type::join).orElseThrow();
    Class<?> held = held(joined);
    Map<Class<?>, List<Branch>> byForm = new LinkedHashMap<>();
    branches.forEach(b -> byForm.computeIfAbsent(held(b.type), unused -> new ArrayList<>()).add(b));
    List<Branch> unchanged = byForm.getOrDefault(held, List.of());
    byForm.remove(held);
    Label end = new Label();
    for (List<Branch> alike : byForm.values()) {
      alike.forEach(branch -> code.asm.visitLabel(branch.label));
      Values.convert(code, alike.get(0).type, held);
      code.asm.visitJumpInsn(GOTO, end);
    }
    unchanged.forEach(branch -> code.asm.visitLabel(branch.label));
    code.asm.visitLabel(end);
    return joined;
  }

  private static Class<?> held(Type type) {
    return type.isReference() ? Object.class : type.java();
  }
}
