package dev.threadx.compiler.interpret;

import dev.threadx.compiler.library.stage.Lazy;
import dev.threadx.compiler.library.stage.LazyCursor;
import dev.threadx.compiler.link.Metered;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Evaluates terms as they were lowered, in the plainest way. */
public final class Interpreter {
  /** Lets the engine take over a loop whose source turns out to be large. */
  public interface Handover {
    /** Compiled code for the loop, or null to have it interpreted. */
    @Nullable CompiledLoop consider(Loop loop, @Nullable Object source);
  }

  /** A loop that reads the interpreter's variables through {@code variables}. */
  public interface CompiledLoop {
    @Nullable Object run(Function<Variable, ?> variables, Object @Nullable [] constants);
  }

  /** One call of a lambda. Each slot is written once, so closures can share it across threads. */
  private static final class Frame {
    final @Nullable Frame parent;
    final int level;
    final @Nullable Object[] slots;

    Frame(@Nullable Frame parent, int size) {
      this.parent = parent;
      level = parent == null ? 0 : parent.level + 1;
      slots = new Object[size];
    }

    @Nullable Object get(Variable variable) {
      Frame frame = this;
      while (frame.level != variable.level()) {
        frame = Objects.requireNonNull(frame.parent);
      }
      return frame.slots[variable.slot()];
    }
  }

  private final Object @Nullable [] constants;
  private final @Nullable Handover handover;

  /** {@code constants} are the values of the {@link Term.Supplied} terms. */
  public Interpreter(Object @Nullable [] constants, @Nullable Handover handover) {
    this.constants = constants;
    this.handover = handover;
  }

  /** Calls the outermost lambda. It ignores the arguments that it has no parameters for. */
  public @Nullable Object call(Lambda function, @Nullable Object x, @Nullable Object y) {
    return call(function, null, x, y);
  }

  private @Nullable Object call(
      Lambda function, @Nullable Frame parent, @Nullable Object x, @Nullable Object y) {
    Frame frame = new Frame(parent, function.slots());
    List<Variable> parameters = function.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      frame.slots[parameters.get(i).slot()] = i == 0 ? x : y;
    }
    return evaluate(function.body(), frame);
  }

  private @Nullable Object evaluate(Term term, Frame frame) {
    if (term instanceof Variable variable) {
      return frame.get(variable);
    }
    if (term instanceof Constant constant) {
      return constant.value();
    }
    if (term instanceof Apply apply) {
      return apply(apply, frame);
    }
    if (term instanceof Block block) {
      return block(block, frame);
    }
    if (term instanceof Term.Supplied supplied) {
      return Objects.requireNonNull(constants)[supplied.index()];
    }
    if (term instanceof Lambda lambda) {
      return (Function<@Nullable Object, @Nullable Object>) x -> call(lambda, frame, x, null);
    }
    return term instanceof Loop loop
        ? loop(loop, frame)
        : ((Term.Here) term).site().with(constants);
  }

  private @Nullable Object apply(Apply apply, Frame frame) {
    @Nullable Object[] args = new Object[apply.args().size()];
    for (int i = 0; i < args.length; i++) {
      args[i] = evaluate(apply.args().get(i), frame);
    }
    try {
      return apply.budget() == null
          ? apply.operation().call(args)
          : Metered.call(
              apply.operation(),
              (Budget) Objects.requireNonNull(evaluate(apply.budget(), frame)),
              args);
    } catch (Fault fault) {
      throw apply.site().with(constants).error(fault);
    } catch (Throwable thrown) {
      throw Unchecked.rethrow(apply.site().blame(thrown));
    }
  }

  private @Nullable Object block(Block block, Frame frame) {
    for (Statement statement : block.statements()) {
      if (statement instanceof Bind bind) {
        frame.slots[bind.variable().slot()] = evaluate(bind.value(), frame);
      } else if (statement instanceof Leave leave
          && Boolean.TRUE.equals(evaluate(leave.condition(), frame))) {
        return evaluate(leave.value(), frame);
      }
    }
    return evaluate(block.result(), frame);
  }

  private @Nullable Object loop(Loop loop, Frame frame) {
    Object source = evaluate(loop.source(), frame);
    CompiledLoop compiled = handover == null ? null : handover.consider(loop, source);
    if (compiled != null) {
      return compiled.run(frame::get, constants);
    }
    @Nullable Object[] arguments = new Object[loop.stages().size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = evaluate(loop.stages().get(i).argument(), frame);
    }
    Lazy elements =
        new Lazy(
            loop.layout(),
            source,
            arguments,
            constants,
            null,
            loop.budget() == null ? null : evaluate(loop.budget(), frame));
    Fold fold = loop.fold();
    return fold == null
        ? elements
        : LazyCursor.fold(
            elements,
            evaluate(fold.start(), frame),
            both -> call(fold.step(), frame, both.get(0), both.get(1)),
            both -> call(fold.finish(), frame, both.get(0), both.get(1)));
  }
}
