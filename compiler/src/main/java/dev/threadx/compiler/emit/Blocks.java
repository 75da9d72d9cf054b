package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;

import dev.threadx.compiler.plan.Term;
import dev.threadx.compiler.plan.Term.Bind;
import dev.threadx.compiler.plan.Term.Block;
import dev.threadx.compiler.plan.Term.Leave;
import dev.threadx.compiler.plan.Term.Statement;
import dev.threadx.compiler.plan.Term.Variable;
import dev.threadx.compiler.plan.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;

/** Writes blocks, either for their value or as a jump. */
final class Blocks {
  /** In a shorter block, finding which locals can be used again is not worth the time. */
  private static final int LONG_BLOCK = 16;

  private record Branch(Label label, Type type) {}

  private Blocks() {}

  /** The branches' types are known only once all are written, so each converts afterwards. */
  static Type push(Emitter emitter, Block block) {
    Code code = emitter.code;
    List<Branch> branches = new ArrayList<>();
    Term result =
        statements(
            emitter,
            block,
            value -> {
              Branch branch = new Branch(new Label(), emitter.push(value));
              code.asm.visitJumpInsn(GOTO, branch.label);
              branches.add(branch);
            });
    Type last = emitter.push(result);
    Type joined = branches.stream().map(Branch::type).reduce(last, Type::join);
    Class<?> held = joined.isReference() ? Object.class : joined.java();
    Values.convert(code, last, held);
    Label end = new Label();
    Map<Class<?>, List<Branch>> byType = new LinkedHashMap<>();
    for (Branch branch : branches) {
      Class<?> own = branch.type.isReference() ? Object.class : branch.type.java();
      byType.computeIfAbsent(own, unused -> new ArrayList<>()).add(branch);
    }
    List<Branch> unchanged = byType.getOrDefault(held, List.of());
    byType.remove(held);
    for (List<Branch> alike : byType.values()) {
      code.asm.visitJumpInsn(GOTO, end);
      alike.forEach(branch -> code.asm.visitLabel(branch.label));
      Values.convert(code, alike.get(0).type, held);
    }
    unchanged.forEach(branch -> code.asm.visitLabel(branch.label));
    code.asm.visitLabel(end);
    return joined;
  }

  /** Jumps to {@code target} if the block's value is {@code when}. */
  static void jump(Emitter emitter, Block block, boolean when, Label target) {
    Label end = new Label();
    Term result =
        statements(
            emitter,
            block,
            value -> {
              Branches.jump(emitter, value, when, target);
              emitter.code.asm.visitJumpInsn(GOTO, end);
            });
    Branches.jump(emitter, result, when, target);
    emitter.code.asm.visitLabel(end);
  }

  /**
   * Writes the statements, and returns the term that gives the result if none of them leaves.
   *
   * @param leave writes the code for a value that leaves; it must not fall through
   */
  static Term statements(Emitter emitter, Block block, Consumer<Term> leave) {
    Code code = emitter.code;
    List<Statement> statements = block.statements();
    Map<Variable, Integer> lastUses = statements.size() < LONG_BLOCK ? null : lastUses(block);
    int base = code.mark();
    int liveUntil = -1;
    Term result = block.result();
    emitter.reserve(2);
    for (int i = 0; i < statements.size(); i++) {
      if (i > 0 && emitter.isFull()) {
        result = new Block(statements.subList(i, statements.size()), result);
        break;
      }
      if (statements.get(i) instanceof Bind bind) {
        Value value = emitter.ready(bind.value());
        if (value == null) {
          Type type = emitter.push(bind.value());
          code.release(lastUses != null && liveUntil <= i ? base : code.mark());
          value = code.store(type);
        }
        emitter.bind(bind.variable(), value);
        liveUntil =
            lastUses == null ? 0 : Math.max(liveUntil, lastUses.getOrDefault(bind.variable(), i));
      } else if (statements.get(i) instanceof Leave exit) {
        Boolean known = Branches.known(emitter, exit.condition());
        if (known == null) {
          Label stay = new Label();
          Branches.jump(emitter, exit.condition(), false, stay);
          leave.accept(exit.value());
          code.asm.visitLabel(stay);
        } else if (known) {
          result = exit.value();
          break;
        }
      }
    }
    emitter.reserve(-2);
    return result;
  }

  /** Without reusing locals, a long chain would need a large stack frame for each of its parts. */
  private static Map<Variable, Integer> lastUses(Block block) {
    Map<Variable, Integer> lastUses = new HashMap<>();
    int count = block.statements().size();
    for (int i = 0; i <= count; i++) {
      int index = i;
      Consumer<Term> record =
          term -> {
            if (term instanceof Variable variable) {
              lastUses.put(variable, index);
            }
          };
      if (i < count) {
        Terms.walk(block.statements().get(i), record);
      } else {
        Terms.walk(block.result(), record);
      }
    }
    return lastUses;
  }
}
