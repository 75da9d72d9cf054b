package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.term.BlockBuilder.not;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.lower.Meter;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites terms for the emitter. No rewrite changes a value, an error or a call into user code.
 */
public final class Optimizer {
  private final Map<Variable, Term> aliases = new HashMap<>();

  private Optimizer() {}

  public static Lambda optimize(Lambda function) {
    return (Lambda) Demands.narrowParses(dropIdleBudgets(new Optimizer().rewrite(function)));
  }

  private static Term dropIdleBudgets(Term term) {
    Set<Term> used = new HashSet<>();
    Terms.walk(
        term,
        part -> {
          if (part instanceof Variable) {
            used.add(part);
          }
        });
    return dropIdleBudgets(term, used);
  }

  private static Term dropIdleBudgets(Term term, Set<Term> used) {
    Term rewritten = Terms.map(term, part -> dropIdleBudgets(part, used));
    if (!(rewritten instanceof Block block)) {
      return rewritten;
    }
    List<Statement> kept =
        block.statements().stream()
            .filter(
                s ->
                    !(s instanceof Bind bind
                        && Meter.starts(bind.value())
                        && !used.contains(bind.variable())))
            .toList();
    return kept.isEmpty() ? block.result() : new Block(kept, block.result());
  }

  /** The loop with each run of maps, filters and taps made into one stage. */
  public static Loop mergeStages(Loop loop) {
    List<Stage> merged = new ArrayList<>();
    List<Stage> stages = loop.stages();
    for (int from = 0; from < stages.size(); ) {
      int to = from + 1;
      while (to < stages.size()
          && stages.get(from).kind().isElementWise()
          && stages.get(to).kind().isElementWise()) {
        to++;
      }
      merged.add(to - from == 1 ? stages.get(from) : merge(stages.subList(from, to)));
      from = to;
    }
    return loop.with(merged, loop.fold());
  }

  private static Stage merge(List<Stage> stages) {
    BlockBuilder block = new BlockBuilder(Variable::new);
    Variable element = new Variable();
    Term skip = new Constant(Marker.SKIP);
    Term value = element;
    for (Stage stage : stages) {
      block.add(new Bind(stage.function().parameters().get(0), value));
      Term body = stage.function().body();
      switch (stage.kind()) {
        case FILTER -> block.leave(not(body, stage.site()), skip);
        case TAP -> block.bind(body);
        default -> value = block.bind(body);
      }
    }
    Lambda function = new Lambda(List.of(element), block.build(value), 0);
    return new Stage(StageKind.SELECT, optimize(function), stages.get(0).site());
  }

  private Term rewrite(Term term) {
    if (term instanceof Variable variable) {
      return aliases.getOrDefault(variable, variable);
    }
    if (term instanceof Block block) {
      return rewrite(block);
    }
    Term rewritten = Terms.map(term, this::rewrite);
    return rewritten instanceof Apply apply ? fold(apply) : rewritten;
  }

  /** Drops what binds an atom or can never leave, and ends at what always leaves. */
  private Term rewrite(Block block) {
    BlockBuilder kept = new BlockBuilder(Variable::new);
    for (Statement original : block.statements()) {
      Statement statement = Terms.map(original, this::rewrite);
      if (statement instanceof Bind bind && Terms.isAtom(bind.value())) {
        aliases.put(bind.variable(), bind.value());
      } else if (statement instanceof Leave leave && leave.condition() instanceof Constant known) {
        if (known.equals(Terms.TRUE)) {
          return kept.build(leave.value());
        }
      } else {
        kept.add(statement);
      }
    }
    return kept.build(rewrite(block.result()));
  }

  private static Term fold(Apply apply) {
    if (!apply.operation().isFoldable()) {
      return apply;
    }
    Object[] args = new Object[apply.args().size()];
    boolean text = false;
    boolean number = false;
    for (int i = 0; i < args.length; i++) {
      if (!(apply.args().get(i) instanceof Constant constant)) {
        return apply;
      }
      Object value = constant.value();
      text |= value instanceof String;
      if (value != null && Numbers.kindOfBox(value.getClass()) != null) {
        number = true;
      } else if (!(value == null
          || value instanceof String
          || value instanceof Boolean
          || value instanceof Marker)) {
        return apply;
      }
      args[i] = value;
    }
    try {
      // A repeated string may be huge and never be reached; and restricted text pays for strings.
      return text && (number || apply.budget() != null)
          ? apply
          : new Constant(apply.operation().call(args));
    } catch (Fault onlyIfReached) {
      return apply;
    }
  }
}
