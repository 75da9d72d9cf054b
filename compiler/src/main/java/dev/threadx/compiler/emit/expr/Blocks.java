package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Join;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;

/** Writes blocks, either for their value or as a jump. */
public final class Blocks {
  /** In a shorter block, finding which locals can be used again is not worth the time. */
  private static final int LONG_BLOCK = 16;

  /**
   * What is left of a block after its statements.
   *
   * @param result gives the value if no statement leaves
   * @param certain how many refinements hold whichever way the block ends
   */
  public record Ending(Term result, int certain) {}

  private Blocks() {}

  static Type push(Emitter emitter, Block block) {
    Join join = new Join(emitter.code);
    Ending ending = statements(emitter, block, value -> join.add(emitter.push(value)));
    Type type = join.finish(emitter.push(ending.result));
    emitter.forgetRefinements(ending.certain);
    return type;
  }

  /** Jumps to {@code target} if the block's value is {@code when}. */
  static void jump(Emitter emitter, Block block, boolean when, Label target) {
    Label end = new Label();
    Ending ending =
        statements(
            emitter,
            block,
            value -> {
              Branches.jump(emitter, value, when, target);
              emitter.code.asm.visitJumpInsn(GOTO, end);
            });
    Branches.jump(emitter, ending.result, when, target);
    emitter.forgetRefinements(ending.certain);
    emitter.code.asm.visitLabel(end);
  }

  /**
   * Writes the statements.
   *
   * @param leave writes the code for a value that leaves; it must not fall through
   */
  public static Ending statements(Emitter emitter, Block block, Consumer<Term> leave) {
    Code code = emitter.code;
    List<Statement> statements = block.statements();
    Map<Variable, Integer> lastUses = statements.size() < LONG_BLOCK ? null : lastUses(block);
    int base = code.mark();
    int liveUntil = -1;
    int certain = Integer.MAX_VALUE;
    Term result = block.result();
    emitter.reserve(2);
    for (int i = 0; i < statements.size(); i++) {
      List<Statement> later = statements.subList(i + 1, statements.size());
      if (i > 0 && emitter.isFull()) {
        result = new Block(statements.subList(i, statements.size()), result);
        break;
      }
      if (statements.get(i) instanceof Bind bind) {
        Value value = emitter.ready(bind.value());
        if (value == null) {
          emitter.enterContext(rest -> resumed(new Bind(bind.variable(), rest), later, block));
          Type type = emitter.push(bind.value());
          emitter.exitContext();
          code.release(lastUses != null && liveUntil <= i ? base : code.mark());
          value = code.store(type);
        }
        emitter.bind(bind.variable(), value);
        if (value.type().equals(Type.NEVER)) {
          result = bind.variable();
          break;
        }
        liveUntil =
            lastUses == null ? 0 : Math.max(liveUntil, lastUses.getOrDefault(bind.variable(), i));
      } else if (statements.get(i) instanceof Leave exit) {
        Boolean known = Branches.known(emitter, exit.condition());
        if (known == null) {
          Label stay = new Label();
          emitter.enterContext(rest -> resumed(new Leave(rest, exit.value()), later, block));
          Branches.jump(emitter, exit.condition(), false, stay);
          emitter.exitContext();
          int tested = emitter.refinements();
          certain = Math.min(certain, tested);
          leave.accept(exit.value());
          emitter.forgetRefinements(tested);
          code.asm.visitLabel(stay);
          Narrowing.after(emitter, exit.condition(), false);
        } else if (known) {
          result = exit.value();
          break;
        }
      }
    }
    emitter.reserve(-2);
    return new Ending(result, certain);
  }

  /** The rest of a block, from a statement that is partly done. */
  private static Block resumed(Statement current, List<Statement> later, Block block) {
    List<Statement> statements = new ArrayList<>(List.of(current));
    statements.addAll(later);
    return new Block(statements, block.result());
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
