package dev.threadx.compiler;

import static dev.threadx.compiler.Compiling.lower;
import static dev.threadx.compiler.Compiling.methodOf;

import dev.threadx.Condition;
import dev.threadx.Options;
import dev.threadx.Rules;
import dev.threadx.Split;
import dev.threadx.Trace;
import dev.threadx.Uses;
import dev.threadx.compiler.check.Checker;
import dev.threadx.compiler.check.Inventory;
import dev.threadx.compiler.emit.Generator;
import dev.threadx.compiler.interpret.Interpreter;
import dev.threadx.compiler.library.contract.Prepared;
import dev.threadx.compiler.library.flow.Async;
import dev.threadx.compiler.library.parallel.Partial;
import dev.threadx.compiler.lower.Lowering;
import dev.threadx.compiler.lower.Tracer;
import dev.threadx.compiler.parse.Parser;
import dev.threadx.compiler.rules.IndexedMatch;
import dev.threadx.compiler.rules.RuleSet;
import dev.threadx.compiler.split.Splitting;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins the phases: text, tree, terms, and then the interpreter or a hidden class. */
public final class DefaultEngine implements Engine {
  private final Shapes shapes = new Shapes();

  /** Racy. The first few are not looked up, since that would be a large part of the very first. */
  private int compiles;

  /** For {@link java.util.ServiceLoader}. */
  public DefaultEngine() {}

  @Override
  public Node parse(String text, Options options, Vocabulary added) {
    return Parser.parse(text, options, added);
  }

  @Override
  public void check(Node tree, boolean condition) {
    Checker.check(Lowering.unshared(tree), condition);
  }

  @Override
  public List<String> warnings(Node tree) {
    return Checker.warnings(Lowering.unshared(tree));
  }

  @Override
  public boolean canCompile() {
    return Compiling.ALLOWED;
  }

  @Override
  public boolean adapts(Class<?> type) {
    return Views.isAdapted(type) && !Optionals.isOne(type);
  }

  @Override
  public Object compile(Class<?> type, Origin origin) {
    return Compiling.ownClass(origin.tree(), type, (Serializable) origin);
  }

  @Override
  public <F> F interpret(Node tree, Class<F> type, Serializable serialForm) {
    return Interpreted.as(type, lower(tree, type), tree, serialForm);
  }

  @Override
  public Rules rules(Map<String, Condition> rules) {
    return RuleSet.of(rules, RuleCode.INSTANCE);
  }

  @Override
  public Uses uses(Node tree) {
    return Inventory.of(Lowering.unshared(tree));
  }

  @Override
  public Trace trace(Node shared, Class<?> type, @Nullable Object input) {
    Node tree = Lowering.unshared(shared);
    Tracer tracer = new Tracer();
    Lambda function =
        Splitting.lower(tree, Splitting.Part.WHOLE, 1, methodOf(type).getReturnType(), tracer);
    return tracer.finish(tree, new Interpreter(null, null).call(function, input, null));
  }

  @Override
  public Prepared prepare(Node tree, Class<?> type) {
    return shapes.prepare(tree, Splitting.Part.WHOLE, type);
  }

  @Override
  public @Nullable Prepared prepareToCompile(Node tree, Class<?> type) {
    if (compiles < Shape.OWN_CLASSES) {
      compiles++;
      return null;
    }
    methodOf(type);
    return Compiling.ALLOWED && Generator.canName(type) ? prepare(tree, type) : null;
  }

  @Override
  public CompletableFuture<@Nullable Object> runAsync(Supplier<?> evaluation) {
    return Async.run(evaluation);
  }

  @Override
  public Split.Partial runPiece(Node tree, Object piece) {
    return Partial.of(part(tree, Splitting.Part.PIECE), piece).from(Printer.print(tree).hashCode());
  }

  @Override
  public @Nullable Object runRest(Node tree, Split.Partial merged) {
    return part(tree, Splitting.Part.REST)
        .apply(((Partial) merged).requireFrom(Printer.print(tree).hashCode()));
  }

  @Override
  public boolean foldsInPieces(Node tree) {
    return Splitting.folds(tree);
  }

  @Override
  public String explain(Node tree, Class<?> type) {
    Class<?> widest = usesY(tree) ? BiFunction.class : type;
    Lambda function = IndexedMatch.in(lower(tree, widest), RuleCode.INSTANCE);
    return "Expression\n"
        + Printer.print(tree).indent(2)
        + "\n"
        + IndexedMatch.explain(function)
        + Generator.explain(function, widest);
  }

  @Override
  @SuppressWarnings("unchecked") // It is asked for a Function.
  public String explainWarm(Node tree, @Nullable Object sample) {
    Function<@Nullable Object, ?> function =
        (Function<@Nullable Object, ?>) Compiling.ownClass(tree, Function.class, null);
    return Generator.explainWarm(
        () -> {
          if (function.apply(sample) instanceof LazySequence lazy) {
            // It may have no end.
            try (Cursor elements = Sequences.open(lazy)) {
              for (int i = 0; i < Program.HOT && elements.hasNext(); i++) {
                elements.next();
              }
            }
          }
        });
  }

  private Function<@Nullable Object, ?> part(Node tree, Splitting.Part part) {
    Prepared prepared = shapes.prepare(tree, part, Function.class);
    return x -> prepared.code().run(x, prepared.constants());
  }

  /** Whether the tree has a y that no reduce binds. */
  private static boolean usesY(Node tree) {
    Lambda function = Splitting.lower(tree, 2, Object.class);
    return Terms.freeVariables(function.body()).contains(function.parameters().get(1));
  }
}
