package dev.threadx.compiler.emit.loop;

import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.kernel.Kernel;
import dev.threadx.compiler.emit.kernel.KernelPlan.Operand;
import dev.threadx.compiler.emit.kernel.LaneMath.Unfit;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.sequence.Range;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import net.bytebuddy.jar.asm.Label;

/** Puts a {@link Kernel} before a plain loop, which then goes on from where the kernel stopped. */
final class Kernels {
  /** In terms. The JIT gives up on the Vector API in a much larger method. */
  private static final int LARGEST = 100;

  private Kernels() {}

  /** Returns which loop was chosen and why, for {@code explain()}. */
  static String write(
      Emitter emitter, Loop loop, Feed source, List<Feed> zipped, Accumulator total) {
    boolean overRange = source instanceof Feed.Counted range && range.element().equals(Type.INT);
    if (!overRange && !(source instanceof Feed.Indexed array && array.kind() != SourceKind.LIST)) {
      return "a plain loop";
    }
    FoldKind fold = Objects.requireNonNull(loop.fold()).kind();
    List<Stage> stages = loop.stages();
    if (fold == FoldKind.PIECE_SUM) {
      // Only parallel makes windows, and only it can start again where a kernel leaves a doubt.
      if (!(source instanceof Feed.Indexed first) || first.offset() == null) {
        return "a plain loop, as the sum is of one piece among others";
      }
      stages = stages.subList(0, stages.size() - 1);
      fold = FoldKind.SUM;
    }
    List<Feed> feeds = new ArrayList<>(List.of(source));
    feeds.addAll(zipped);
    List<Operand> operands;
    Kernel kernel;
    try {
      operands = operands(emitter, loop.source(), stages, feeds);
      kernel = new Kernel(stages, fold, operands);
    } catch (Unfit reason) {
      return "a plain loop, as " + reason.getMessage();
    }
    Code code = emitter.code;
    code.mention(kernel::listing);
    Label plain = new Label();
    int mark = code.mark();
    Primitives.compare(
        code,
        Comparison.LT,
        source instanceof Feed.Counted range ? range.size() : ((Feed.Indexed) source).size(),
        new Known(Kernel.SHORTEST),
        true,
        plain);
    code.pushObject(kernel, Kernel.class);
    Values.pushArray(
        code,
        operands.size(),
        i -> Values.convert(code, emitter.push(operands.get(i).term()), Object.class));
    code.call(Kernel.class, "run", Object[].class);
    Value progress = code.store(Type.OBJECT);
    for (Feed feed : feeds) {
      read(code, progress, "index");
      Values.convert(code, Type.INT, feed.count().type().java());
      code.assign(feed.count());
      if (feed instanceof Feed.Counted range) {
        Values.increase(code, range.current(), range.count());
      }
    }
    read(code, progress, "count");
    Value count = code.store(Type.LONG);
    read(code, progress, "total");
    total.skipTo(count, code.store(Type.OBJECT));
    code.release(mark);
    code.asm.visitLabel(plain);
    return kernel.describe();
  }

  private static void read(Code code, Value progress, String component) {
    Values.push(code, progress);
    code.call(Kernel.Progress.class, component);
  }

  private static List<Operand> operands(
      Emitter emitter, Term source, List<Stage> stages, List<Feed> feeds) {
    List<Term> arrays = new ArrayList<>(List.of(source));
    Set<Term> numbers = new LinkedHashSet<>();
    int size = 0;
    for (Stage stage : stages) {
      size += Terms.size(stage.argument());
      if (stage.kind() == StageKind.ZIP) {
        arrays.add(stage.argument());
      } else {
        numbers.addAll(Terms.freeVariables(stage.argument()));
        Terms.walk(
            stage.argument(),
            term -> {
              if (term instanceof Term.Supplied) {
                numbers.add(term);
              }
            });
      }
    }
    if (size > LARGEST) {
      throw new Unfit("its stages are too long");
    }
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < feeds.size(); i++) {
      if (feeds.size() == 1 && feeds.get(i) instanceof Feed.Counted) {
        operands.add(new Operand(source, Range.class));
        continue;
      }
      if (!(feeds.get(i) instanceof Feed.Indexed array)
          || array.kind() == SourceKind.LIST
          || (feeds.size() > 1 && array.offset() != null)) {
        throw new Unfit("it is zipped with what is not a primitive array");
      }
      operands.add(new Operand(arrays.get(i), array.kind().type));
    }
    for (Term number : numbers) {
      Type type =
          number instanceof Term.Supplied supplied
              ? Type.exactly(supplied.type())
              : emitter.operand(number).type();
      Class<?> primitive = type.unboxed().java();
      if (primitive == int.class || primitive == long.class || primitive == double.class) {
        operands.add(new Operand(number, primitive));
      } else if (feeds.get(0) instanceof Feed.Counted
          && type.exact()
          && SourceKind.of(primitive).type.isArray()) {
        operands.add(1, new Operand(number, primitive));
      }
    }
    return operands;
  }
}
