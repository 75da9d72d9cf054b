package dev.threadx;

import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The placeholders, the parser and threading. Import it statically, with {@link Steps}.
 *
 * <p>{@code xf} and {@code xl} run steps in turn, and {@code pipe} makes one expression of them. A
 * step is an expression, a lambda or a method reference, and gets the result of the one before.
 *
 * <p>A {@code call} gets that result wherever {@code x} stands among its arguments. If it stands
 * nowhere, {@code xl} passes it as the last argument, and everything else as the first: {@code
 * xf("a", call(String::concat, "b"))} is "ab", and with {@code xl} it is "ba".
 */
public final class Threadx {
  /** The argument; in a pipeline, the value so far; in a step's function, the element. */
  public static final Expr<Object> x = Construct.VARIABLE.expr("x");

  /** The second argument, of a two-argument interface or of {@code reduce}'s function. */
  public static final Expr<Object> y = Construct.VARIABLE.expr("y");

  private Threadx() {}

  /** {@link #x} with a declared type: the same as {@code x.as(type)}. */
  public static <T> Expr<T> x(Class<T> type) {
    return x.as(type);
  }

  /** {@link #x} with a generic type: {@code x(new TypeOf<List<Order>>() {})}. */
  public static <T> Expr<T> x(TypeOf<T> type) {
    return x.as(type);
  }

  /**
   * A property of {@link #x}, with both types kept: {@code x(Order::total).gt(10)} is a {@code
   * Predicate<Order>}.
   */
  public static <T, V extends @Nullable Object> TypedExpr<T, V> x(Expr.Getter<T, V> getter) {
    return new TypedExpr<>(MethodReferences.read(x, getter, false));
  }

  /** A constant, to start an expression with: {@code val(100).div(x)}. */
  public static <T extends @Nullable Object> Expr<T> val(T value) {
    return Operands.behind(value) instanceof Expr<?>
        ? new Operands().expr(new Node.Const(value))
        : Construct.CONSTANT.expr(Template.PLAIN, new Object[] {value});
  }

  /** {@code $name}, to be bound by {@link Expr#with}. */
  public static Expr<Object> param(String name) {
    return new Operands().expr(new Node.Param(name));
  }

  /** {@code name -> body}: names the current {@code x}, for {@link #ref} to read in the body. */
  public static <R extends @Nullable Object> Expr<R> let(String name, Expr<R> body) {
    Operands operands = new Operands();
    return operands.expr(new Node.Let(name, operands.value(body)));
  }

  /** {@code let name = value; body}: names a value, and leaves {@code x} as it is. */
  public static <R extends @Nullable Object> Expr<R> let(
      String name, @Nullable Object value, Expr<R> body) {
    Operands operands = new Operands();
    return operands.expr(
        new Node.Call(
            "let", List.of(operands.value(value), new Node.Let(name, operands.value(body)))));
  }

  /** The value that an enclosing {@link #let} named. */
  public static Expr<Object> ref(String name) {
    return new Operands().expr(new Node.Var(name));
  }

  /** {@code [a, b]}: a new list at each evaluation. */
  public static Expr<List<Object>> listOf(@Nullable Object... elements) {
    return Construct.LIST.expr(Template.PLAIN, Builders.copy(elements));
  }

  /** <code>{k1: v1, k2: v2}</code>: a new map at each evaluation, in the order written. */
  public static Expr<Map<Object, Object>> mapOf(@Nullable Object... keysAndValues) {
    return Construct.MAP.expr(Template.PLAIN, Builders.copy(keysAndValues));
  }

  /** {@code *sequence}: unpacks it into the arguments of a call, or into a list. */
  public static Expr<Object> spread(Object sequence) {
    Operands operands = new Operands();
    return operands.expr(new Node.Spread(operands.value(sequence)));
  }

  /** {@code condition ? value : otherwise}. */
  public static <T> Expr<Object> when(
      Function<T, ?> condition, @Nullable Object value, @Nullable Object otherwise) {
    return Construct.CHOICE.expr(Template.PLAIN, condition, value, otherwise);
  }

  /** Applies a step only if the condition holds, and otherwise passes the value on. */
  public static <T, U> Expr<Object> when(Function<T, ?> condition, Function<U, ?> step) {
    return Construct.STEP_IF.expr(Template.PLAIN, condition, step);
  }

  /** Ends the pipeline that it is written in, with the value so far. */
  public static Expr<Object> stop() {
    return new Operands().expr(new Node.Stop());
  }

  // Text

  /** Parses restricted text. */
  public static Expr<Object> parse(String text) {
    return parse(text, Options.restricted());
  }

  /** Parses text with the given trust and limits. */
  public static Expr<Object> parse(String text, Options options) {
    return read(text, options, false);
  }

  /** Parses restricted text whose value must be a boolean. */
  public static Condition condition(String text) {
    return condition(text, Options.restricted());
  }

  /** Parses text whose value must be a boolean, with the given trust and limits. */
  public static Condition condition(String text, Options options) {
    return Builders.asCondition(read(text, options, true));
  }

  private static Expr<Object> read(String text, Options options, boolean condition) {
    Node tree = options.mark(Engines.get().parse(text, options, options.vocabulary()));
    Extent extent = Extent.limits(options.maxNesting(), options.maxNodes()).of(tree);
    if (extent.declares()) {
      Engines.check(tree, condition);
    }
    List<String> warnings = options.isStrict() ? Engines.get().warnings(tree) : List.of();
    if (!warnings.isEmpty()) {
      throw new TypeException(warnings.get(0));
    }
    return new Expr<>(new Recorded(tree, tree, extent));
  }

  // Calls

  /** A step that calls a function of one argument. */
  @SuppressWarnings("overloads") // A lambda's arity picks the overload.
  public static <A, R extends @Nullable Object> Expr<R> call(
      Function<A, R> function, @Nullable Object... args) {
    return Threading.calling(function, args);
  }

  /** A step that calls a function of two arguments, as {@code call(String::repeat, 3)} does. */
  public static <A, B, R extends @Nullable Object> Expr<R> call(
      BiFunction<A, B, R> function, @Nullable Object... args) {
    return Threading.calling(function, args);
  }

  /** A step that calls a function of three arguments. */
  public static <A, B, C, R extends @Nullable Object> Expr<R> call(
      Function3<A, B, C, R> function, @Nullable Object... args) {
    return Threading.calling(function, args);
  }

  /** A step that calls a function of four arguments. */
  public static <A, B, C, D, R extends @Nullable Object> Expr<R> call(
      Function4<A, B, C, D, R> function, @Nullable Object... args) {
    return Threading.calling(function, args);
  }

  /** A step that calls an object of any other functional interface. */
  public static Expr<Object> call(Object function, @Nullable Object... args) {
    if (function instanceof String name) {
      throw new TypeException(
          "call takes a function. For the value's own method, write x.call(\"" + name + "\")");
    }
    return Threading.calling(function, args);
  }

  /** A step that calls a static method, chosen as javac would choose for the run-time types. */
  public static Expr<Object> call(Class<?> owner, String method, @Nullable Object... args) {
    Node type = new Node.Type(owner);
    return new Expr<>(
        Threading.call(
            all -> new Node.Path(type, new Selector(Selector.Kind.METHOD, method, all, false)),
            args));
  }

  // Threading

  /** Runs any number of steps in turn. A {@code call} gets the value as its first argument. */
  public static @Nullable Object xf(@Nullable Object value, List<? extends Function<?, ?>> steps) {
    return Threading.run(value, false, steps.toArray(new Object[0]));
  }

  /** Runs one step on the value, as {@link #xf(Object, List)} does. */
  public static <A, B> B xf(A value, Function<? super A, B> f1) {
    return Threading.run(value, false, f1);
  }

  /** Runs two steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C> C xf(A value, Function<? super A, B> f1, Function<? super B, C> f2) {
    return Threading.run(value, false, f1, f2);
  }

  /** Runs three steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C, D> D xf(
      A value, Function<? super A, B> f1, Function<? super B, C> f2, Function<? super C, D> f3) {
    return Threading.run(value, false, f1, f2, f3);
  }

  /** Runs four steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C, D, E> E xf(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4) {
    return Threading.run(value, false, f1, f2, f3, f4);
  }

  /** Runs five steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C, D, E, F> F xf(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5) {
    return Threading.run(value, false, f1, f2, f3, f4, f5);
  }

  /** Runs six steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C, D, E, F, G> G xf(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6) {
    return Threading.run(value, false, f1, f2, f3, f4, f5, f6);
  }

  /** Runs seven steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C, D, E, F, G, H> H xf(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7) {
    return Threading.run(value, false, f1, f2, f3, f4, f5, f6, f7);
  }

  /** Runs eight steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C, D, E, F, G, H, I> I xf(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8) {
    return Threading.run(value, false, f1, f2, f3, f4, f5, f6, f7, f8);
  }

  /** Runs nine steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C, D, E, F, G, H, I, J> J xf(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8,
      Function<? super I, J> f9) {
    return Threading.run(value, false, f1, f2, f3, f4, f5, f6, f7, f8, f9);
  }

  /** Runs ten steps on the value, as {@link #xf(Object, List)} does. */
  public static <A, B, C, D, E, F, G, H, I, J, K> K xf(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8,
      Function<? super I, J> f9,
      Function<? super J, K> f10) {
    return Threading.run(value, false, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10);
  }

  /** Runs any number of steps in turn. A {@code call} gets the value as its last argument. */
  public static @Nullable Object xl(@Nullable Object value, List<? extends Function<?, ?>> steps) {
    return Threading.run(value, true, steps.toArray(new Object[0]));
  }

  /** Runs one step on the value, as {@link #xl(Object, List)} does. */
  public static <A, B> B xl(A value, Function<? super A, B> f1) {
    return Threading.run(value, true, f1);
  }

  /** Runs two steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C> C xl(A value, Function<? super A, B> f1, Function<? super B, C> f2) {
    return Threading.run(value, true, f1, f2);
  }

  /** Runs three steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C, D> D xl(
      A value, Function<? super A, B> f1, Function<? super B, C> f2, Function<? super C, D> f3) {
    return Threading.run(value, true, f1, f2, f3);
  }

  /** Runs four steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C, D, E> E xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4) {
    return Threading.run(value, true, f1, f2, f3, f4);
  }

  /** Runs five steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C, D, E, F> F xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5) {
    return Threading.run(value, true, f1, f2, f3, f4, f5);
  }

  /** Runs six steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C, D, E, F, G> G xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6) {
    return Threading.run(value, true, f1, f2, f3, f4, f5, f6);
  }

  /** Runs seven steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C, D, E, F, G, H> H xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7) {
    return Threading.run(value, true, f1, f2, f3, f4, f5, f6, f7);
  }

  /** Runs eight steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C, D, E, F, G, H, I> I xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8) {
    return Threading.run(value, true, f1, f2, f3, f4, f5, f6, f7, f8);
  }

  /** Runs nine steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C, D, E, F, G, H, I, J> J xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8,
      Function<? super I, J> f9) {
    return Threading.run(value, true, f1, f2, f3, f4, f5, f6, f7, f8, f9);
  }

  /** Runs ten steps on the value, as {@link #xl(Object, List)} does. */
  public static <A, B, C, D, E, F, G, H, I, J, K> K xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8,
      Function<? super I, J> f9,
      Function<? super J, K> f10) {
    return Threading.run(value, true, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10);
  }

  /** A typed step, and then one such as {@code toList}: the list has that step's elements. */
  public static <E> List<E> xl(Object value, TypedExpr<Object, Iterable<E>> f1, Expr<List<E>> f2) {
    return Threading.run(value, true, f1, f2);
  }

  /** The same, after one step. */
  public static <A, B, E> List<E> xl(
      A value, Function<? super A, B> f1, TypedExpr<Object, Iterable<E>> f2, Expr<List<E>> f3) {
    return Threading.run(value, true, f1, f2, f3);
  }

  /** The same, after two steps. */
  public static <A, B, C, E> List<E> xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      TypedExpr<Object, Iterable<E>> f3,
      Expr<List<E>> f4) {
    return Threading.run(value, true, f1, f2, f3, f4);
  }

  /** The same, after three steps. */
  public static <A, B, C, D, E> List<E> xl(
      A value,
      Function<? super A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      TypedExpr<Object, Iterable<E>> f4,
      Expr<List<E>> f5) {
    return Threading.run(value, true, f1, f2, f3, f4, f5);
  }

  /** Any number of steps as one expression, which threads as {@code xf} does. */
  public static Expr<Object> pipe(List<? extends Function<?, ?>> steps) {
    return Threading.pipe(steps.toArray(new Object[0]));
  }

  /** A pipeline of one step. */
  public static <A, B> Expr<B> pipe(Function<A, B> f1) {
    return Threading.pipe(f1);
  }

  /** A pipeline of two steps. */
  public static <A, B, C> Expr<C> pipe(Function<A, B> f1, Function<? super B, C> f2) {
    return Threading.pipe(f1, f2);
  }

  /** A pipeline of three steps. */
  public static <A, B, C, D> Expr<D> pipe(
      Function<A, B> f1, Function<? super B, C> f2, Function<? super C, D> f3) {
    return Threading.pipe(f1, f2, f3);
  }

  /** A pipeline of four steps. */
  public static <A, B, C, D, E> Expr<E> pipe(
      Function<A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4) {
    return Threading.pipe(f1, f2, f3, f4);
  }

  /** A pipeline of five steps. */
  public static <A, B, C, D, E, F> Expr<F> pipe(
      Function<A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5) {
    return Threading.pipe(f1, f2, f3, f4, f5);
  }

  /** A pipeline of six steps. */
  public static <A, B, C, D, E, F, G> Expr<G> pipe(
      Function<A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6) {
    return Threading.pipe(f1, f2, f3, f4, f5, f6);
  }

  /** A pipeline of seven steps. */
  public static <A, B, C, D, E, F, G, H> Expr<H> pipe(
      Function<A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7) {
    return Threading.pipe(f1, f2, f3, f4, f5, f6, f7);
  }

  /** A pipeline of eight steps. */
  public static <A, B, C, D, E, F, G, H, I> Expr<I> pipe(
      Function<A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8) {
    return Threading.pipe(f1, f2, f3, f4, f5, f6, f7, f8);
  }

  /** A pipeline of nine steps. */
  public static <A, B, C, D, E, F, G, H, I, J> Expr<J> pipe(
      Function<A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8,
      Function<? super I, J> f9) {
    return Threading.pipe(f1, f2, f3, f4, f5, f6, f7, f8, f9);
  }

  /** A pipeline of ten steps. */
  public static <A, B, C, D, E, F, G, H, I, J, K> Expr<K> pipe(
      Function<A, B> f1,
      Function<? super B, C> f2,
      Function<? super C, D> f3,
      Function<? super D, E> f4,
      Function<? super E, F> f5,
      Function<? super F, G> f6,
      Function<? super G, H> f7,
      Function<? super H, I> f8,
      Function<? super I, J> f9,
      Function<? super J, K> f10) {
    return Threading.pipe(f1, f2, f3, f4, f5, f6, f7, f8, f9, f10);
  }
}
