package dev.threadx.compiler;

import dev.threadx.Options;
import dev.threadx.SetupException;
import dev.threadx.Split;
import dev.threadx.Trace;
import dev.threadx.TypeException;
import dev.threadx.Uses;
import dev.threadx.compiler.check.Checker;
import dev.threadx.compiler.check.Inventory;
import dev.threadx.compiler.emit.Generator;
import dev.threadx.compiler.interpret.Interpreter;
import dev.threadx.compiler.library.flow.Async;
import dev.threadx.compiler.library.parallel.Partial;
import dev.threadx.compiler.link.member.Functional;
import dev.threadx.compiler.lower.Lowering;
import dev.threadx.compiler.lower.Tracer;
import dev.threadx.compiler.parse.Parser;
import dev.threadx.compiler.split.Splitting;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins the phases: text, tree, terms, and then the interpreter or a hidden class. */
public final class DefaultEngine implements Engine {
  private final Shapes shapes = new Shapes();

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
    return Program.COMPILES;
  }

  @Override
  public <F> F compile(Node tree, Class<F> type, Serializable serialForm) {
    return type.cast(generate(tree, type, serialForm));
  }

  @Override
  public <F> F interpret(Node tree, Class<F> type, Serializable serialForm) {
    return Interpreted.as(type, lower(tree, type), tree, serialForm);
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
  @SuppressWarnings("unchecked") // Both types that it is asked for are Functions.
  public Function<@Nullable Object, ?> adapt(
      Node tree, Class<?> type, Consumer<Function<@Nullable Object, ?>> whenHot) {
    Function<@Nullable Object, ?> shared =
        shapes.prepare(tree, Splitting.Part.WHOLE, methodOf(type).getReturnType());
    return Program.COMPILES
        ? new Warming(
            shared,
            () -> whenHot.accept((Function<@Nullable Object, ?>) generate(tree, type, null)))
        : shared;
  }

  @Override
  public @Nullable Object run(Node tree, @Nullable Object input) {
    return shapes.prepare(tree, Splitting.Part.WHOLE, Object.class).apply(input);
  }

  @Override
  public CompletableFuture<@Nullable Object> runAsync(Supplier<?> evaluation) {
    return Async.run(evaluation);
  }

  @Override
  public Split.Partial runPiece(Node tree, Object piece) {
    return Partial.of(shapes.prepare(tree, Splitting.Part.PIECE, Object.class), piece)
        .from(Printer.print(tree).hashCode());
  }

  @Override
  public @Nullable Object runRest(Node tree, Split.Partial merged) {
    return shapes
        .prepare(tree, Splitting.Part.REST, Object.class)
        .apply(((Partial) merged).requireFrom(Printer.print(tree).hashCode()));
  }

  @Override
  public boolean foldsInPieces(Node tree) {
    return Splitting.folds(tree);
  }

  @Override
  public String explain(Node tree, Class<?> type) {
    Class<?> widest = usesY(tree) ? BiFunction.class : type;
    return "Expression\n"
        + Printer.print(tree).indent(2)
        + "\n"
        + Generator.explain(lower(tree, widest), widest);
  }

  @Override
  @SuppressWarnings("unchecked") // It is asked for a Function.
  public String explainWarm(Node tree, @Nullable Object sample) {
    Function<@Nullable Object, ?> function =
        (Function<@Nullable Object, ?>) generate(tree, Function.class, null);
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

  private static Object generate(Node tree, Class<?> type, @Nullable Serializable serialForm) {
    if (!Program.COMPILES) {
      throw new SetupException(
          "compile() generates a class, and -D"
              + Program.SETTING
              + "=true has turned that off. Use interpret(), or the expression itself.");
    }
    return Generator.implement(lower(tree, type), type, serialForm);
  }

  /** Whether the tree has a y that no reduce binds. */
  private static boolean usesY(Node tree) {
    Lambda function = Splitting.lower(tree, 2, Object.class);
    return Terms.freeVariables(function.body()).contains(function.parameters().get(1));
  }

  private static Lambda lower(Node tree, Class<?> type) {
    Method method = methodOf(type);
    return Splitting.lower(tree, method.getParameterCount(), method.getReturnType());
  }

  private static Method methodOf(Class<?> type) {
    List<Method> methods = Functional.abstractMethods(type);
    if (methods.isEmpty()) {
      throw new TypeException(
          type.getName() + " is not a functional interface: one with a single abstract method");
    }
    if (methods.get(0).getParameterCount() > 2) {
      throw new TypeException(
          type.getName() + " takes more than two arguments, and an expression has only x and y");
    }
    return methods.get(0);
  }
}
