package dev.threadx;

import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Printer;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Selector.Kind;
import dev.threadx.tree.Trees;
import dev.threadx.validate.Validator;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An expression over {@code x}, recorded as a tree. It is immutable and thread-safe.
 *
 * <p>Used directly as a {@link Function}, it is interpreted until it is hot and then compiles
 * itself. An operand of type {@code Object} is another expression, or else a constant. The value of
 * an {@code Expr<Object>} is known only when it runs, and may be null.
 *
 * @param <R> the type of its value
 */
public sealed class Expr<R extends @Nullable Object>
    implements Function<@Nullable Object, R>, Serializable permits Condition, Validator {
  private static final long serialVersionUID = 1;

  /** A reference to a getter, such as {@code Order::total}. */
  @FunctionalInterface
  public interface Getter<T, V extends @Nullable Object> extends Serializable {
    /** Reads the property. */
    V get(T target);
  }

  private final transient Node tree;
  private final transient Node threadedLast;
  private final transient Extent extent;

  /**
   * Racy on purpose: any function that lands here is safe to publish and gives the same results.
   */
  private transient @Nullable Function<@Nullable Object, ?> hot;

  /** Has a call of its own, so that the JIT finds only compiled code behind the other. */
  private transient @Nullable Function<@Nullable Object, ?> cold;

  Expr(Node tree, Node threadedLast, Extent extent) {
    this.tree = tree;
    this.threadedLast = threadedLast;
    this.extent = extent;
  }

  /** For {@link Validator}, which is in another package. */
  protected Expr(Expr<R> same) {
    this(same.tree, same.threadedLast, same.extent);
  }

  // Running

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // R may be null.
  public final R apply(@Nullable Object x) {
    Function<@Nullable Object, ?> compiled = hot;
    return (R) (compiled != null ? compiled.apply(x) : applyCold(x));
  }

  /**
   * Evaluates it on another thread, and does there all the work that its result would put off: a
   * lazy result becomes a list, and a {@code CompletionStage} its value. Cancelling the future
   * interrupts that thread.
   */
  @SuppressWarnings("unchecked")
  public final CompletableFuture<R> applyAsync(@Nullable Object x) {
    return (CompletableFuture<R>) Engines.get().runAsync(() -> apply(x));
  }

  /**
   * Generates a hidden class and returns its instance, which is serializable. It never falls back
   * to the interpreter.
   */
  public Function<@Nullable Object, R> compile() {
    return compile(Function.class);
  }

  /**
   * Compiles to any functional interface, with primitives unboxed. Its parameters are {@code x} and
   * {@code y}, and the value converts to its return type as by {@link #as}.
   *
   * @param <F> that interface, with any type arguments; javac does not check that it is
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public final <F> F compile(Class<? super F> type) {
    return (F)
        Engines.get().compile(tree(), type, new SerialForm(SerialForm.Form.COMPILED, this, type));
  }

  /** The function that {@link #compile()} gives, with no class generated for it. */
  public Function<@Nullable Object, R> interpret() {
    return interpret(Function.class);
  }

  /** The function that {@link #compile(Class)} gives, run by the interpreter. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public final <F> F interpret(Class<? super F> type) {
    return (F)
        Engines.get()
            .interpret(tree(), type, new SerialForm(SerialForm.Form.INTERPRETED, this, type));
  }

  /**
   * The optimised tree, the rules that made it, what fused, and the bytecode. It is for people: the
   * format may change.
   */
  public final String explain() {
    return Engines.get().explain(tree, functionType());
  }

  /**
   * As {@link #explain()}, and then the code that is written for the classes in the sample. It runs
   * the expression on the sample until that code is there, which may take a thousand times.
   */
  public final String explain(@Nullable Object sample) {
    return explain() + Engines.get().explainWarm(tree, sample);
  }

  /** The paths, parameters and functions that it may use. Nothing is run. */
  public final Uses uses() {
    return Engines.get().uses(tree);
  }

  /**
   * The comparisons that the declared types show can never hold, such as of an enum with a name
   * that it lacks. Each is a message for people, which marks the place. Nothing is run.
   */
  public final List<String> warnings() {
    return Engines.get().warnings(tree());
  }

  /** Evaluates it once, and gives the value of each part. It fails as {@link #apply} would. */
  public final Trace trace(@Nullable Object x) {
    return Engines.get().trace(tree, functionType(), x);
  }

  /** This expression with the parameter {@code $name}, if it has one, bound to a constant. */
  public Expr<R> with(String name, @Nullable Object value) {
    return new Expr<>(bind(tree(), name, value), bind(threadedLast, name, value), extent);
  }

  // Reading values

  /** A map's value, or null for an absent key; an element, by index; or a property. */
  public final Expr<Object> get(@Nullable Object key) {
    return select(Kind.GET, "", false, key);
  }

  /** As {@link #get(Object)}, with a default for an absent key, index or property. */
  public final Expr<Object> get(@Nullable Object key, @Nullable Object otherwise) {
    return select(Kind.GET, "", false, key, otherwise);
  }

  /** A property by method reference, as in {@code x(Order.class).get(Order::total)}. */
  public final <V extends @Nullable Object> Expr<V> get(@Nullable Getter<? super R, V> getter) {
    if (getter == null) {
      // Java picks this overload for get(null), which means the null key.
      return select(Kind.GET, "", false, getter);
    }
    Optional<String> name = MethodReferences.nameOf(getter);
    if (name.isPresent()) {
      return select(Kind.METHOD, name.get(), false);
    }
    Operands operands = new Operands();
    return operands.expr(Operands.invoke(operands.value(getter), List.of(operands.value(this))));
  }

  /** {@code x[key]}: as {@link #get(Object)}, but an absent key is an error. */
  public final Expr<Object> at(@Nullable Object key) {
    return select(Kind.AT, "", false, key);
  }

  /** {@code x?.[key]}: null, for the whole path, where this is null or the key is absent. */
  public final Expr<Object> atOrNull(@Nullable Object key) {
    return select(Kind.AT, "", true, key);
  }

  /** {@code x[from:to]}, by Python's rules. Null leaves an end open. */
  public final Expr<Object> slice(@Nullable Object from, @Nullable Object to) {
    return slice(from, to, null);
  }

  /** {@code x[from:to:step]}, by Python's rules. Null leaves a part out. */
  public final Expr<Object> slice(
      @Nullable Object from, @Nullable Object to, @Nullable Object step) {
    return select(Kind.SLICE, "", false, from, to, step);
  }

  /** Calls a public method, chosen as javac would choose for the run-time types. */
  public final Expr<Object> call(String method, @Nullable Object... args) {
    return select(Kind.METHOD, method, false, args);
  }

  /** {@code x?.method(args)}: null, for the whole path, where this is null. */
  public final Expr<Object> callOrNull(String method, @Nullable Object... args) {
    return select(Kind.METHOD, method, true, args);
  }

  /** Calls this value, which may be of any functional interface. */
  public final Expr<Object> invoke(@Nullable Object... args) {
    return select(Kind.INVOKE, "", false, args);
  }

  /** {@code this ?? other}: {@code other} where this is null, or meets something absent. */
  public final Expr<Object> orElse(@Nullable Object other) {
    return infix(Operator.OR_ELSE, other);
  }

  /**
   * Checks the value's class. What is then built on it is checked at once, and compiles to typed
   * code. A whole number converts to any number class that holds it, and any number to {@code
   * double}. Null passes, unless the class is primitive.
   */
  public final <T> Expr<T> as(Class<T> type) {
    return cast(DeclaredType.of(type));
  }

  /**
   * As {@link #as(Class)}, for a generic type. An element is checked when a member of it is used.
   */
  public final <T> Expr<T> as(TypeOf<T> type) {
    return cast(type.declared());
  }

  /** {@code this |> step}: the same as {@code pipe(this, step)}. */
  public final <V extends @Nullable Object> Expr<V> then(Function<? super R, V> step) {
    return Threading.pipe(List.of(this, step), false);
  }

  /** The same, where the step is a condition, so that the result is a {@link Predicate} too. */
  public final Condition then(Condition step) {
    return Builders.asCondition(Threading.pipe(List.of(this, step), false));
  }

  @Override
  public final <V extends @Nullable Object> Expr<V> andThen(
      Function<? super R, ? extends V> after) {
    return Threading.pipe(List.of(this, after), false);
  }

  // Operators

  /** {@code this + other}: adds numbers, and joins strings or lists. */
  public final Expr<Object> add(Object other) {
    return infix(Operator.ADD, other);
  }

  /** {@code this - other}. */
  public final Expr<Object> sub(Object other) {
    return infix(Operator.SUB, other);
  }

  /** {@code this * other}: multiplies numbers, and repeats a string or list. */
  public final Expr<Object> mul(Object other) {
    return infix(Operator.MUL, other);
  }

  /** {@code this / other}: true division. */
  public final Expr<Object> div(Object other) {
    return infix(Operator.DIV, other);
  }

  /** {@code this // other}: division that rounds down. */
  public final Expr<Object> floorDiv(Object other) {
    return infix(Operator.FLOOR_DIV, other);
  }

  /** {@code this % other}: the remainder, with the divisor's sign. */
  public final Expr<Object> mod(Object other) {
    return infix(Operator.MOD, other);
  }

  /** {@code this ** other}. */
  public final Expr<Object> pow(Object other) {
    return infix(Operator.POW, other);
  }

  /** {@code this & other}. */
  public final Expr<Object> bitAnd(Object other) {
    return infix(Operator.BIT_AND, other);
  }

  /** {@code this | other}. */
  public final Expr<Object> bitOr(Object other) {
    return infix(Operator.BIT_OR, other);
  }

  /** {@code this ^ other}. */
  public final Expr<Object> bitXor(Object other) {
    return infix(Operator.BIT_XOR, other);
  }

  /** {@code this << other}. */
  public final Expr<Object> shl(Object other) {
    return infix(Operator.SHL, other);
  }

  /** {@code this >> other}. */
  public final Expr<Object> shr(Object other) {
    return infix(Operator.SHR, other);
  }

  /** {@code this == other}: numbers compare by exact value, whatever their class. */
  public final Condition eq(@Nullable Object other) {
    return compare(Operator.EQ, other);
  }

  /** {@code this != other}. */
  public final Condition ne(@Nullable Object other) {
    return compare(Operator.NE, other);
  }

  /** {@code this < other}. */
  public final Condition lt(Object other) {
    return compare(Operator.LT, other);
  }

  /** {@code this <= other}. */
  public final Condition le(Object other) {
    return compare(Operator.LE, other);
  }

  /** {@code this > other}. */
  public final Condition gt(Object other) {
    return compare(Operator.GT, other);
  }

  /** {@code this >= other}. */
  public final Condition ge(Object other) {
    return compare(Operator.GE, other);
  }

  /** {@code this in other}: an element of a sequence, a key of a map, or part of a string. */
  public final Condition in(Object other) {
    return compare(Operator.IN, other);
  }

  /** {@code this && other}, with a lambda or a condition. */
  public final Condition and(Predicate<? super @Nullable Object> other) {
    return and((Object) other);
  }

  /** {@code this && other}. */
  public final Condition and(Object other) {
    return logic(Operator.AND, other);
  }

  /** {@code this || other}, with a lambda or a condition. */
  public final Condition or(Predicate<? super @Nullable Object> other) {
    return or((Object) other);
  }

  /** {@code this || other}. */
  public final Condition or(Object other) {
    return logic(Operator.OR, other);
  }

  /** {@code !this}. For the minus sign, see {@link #neg}. */
  public final Condition negate() {
    Operands operands = new Operands();
    return operands.condition(new Node.Unary(Prefix.NOT, operands.value(this)));
  }

  /** {@code -this}. */
  public final Expr<Object> neg() {
    return prefix(Prefix.NEG);
  }

  /** {@code ~this}. */
  public final Expr<Object> bitNot() {
    return prefix(Prefix.BIT_NOT);
  }

  // The tree

  /** What was recorded. */
  public final Node tree() {
    if (tree == null) {
      throw new SetupException(
          "This expression was copied field by field, as Kryo does. It needs Java's serialization: kryo.addDefaultSerializer(Expr.class, JavaSerializer.class)");
    }
    return tree;
  }

  /** Whether the trees are equal. The options that text was parsed with do not matter. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Expr<?> that && unmarked().equals(that.unmarked());
  }

  @Override
  public final int hashCode() {
    return unmarked().hashCode();
  }

  /**
   * Text that parses back to an equal expression, unless this one holds a Java object or a class of
   * {@link #as}. Those print in angle brackets, which do not parse.
   */
  @Override
  public final String toString() {
    return Printer.print(tree());
  }

  /** The tree to use as a step of {@code xl}. Only {@code call} makes it differ. */
  final Node threadedLast() {
    return threadedLast;
  }

  final Extent extent() {
    return extent;
  }

  Class<?> functionType() {
    return Function.class;
  }

  void use(Function<@Nullable Object, ?> function) {
    hot = function;
    cold = null;
  }

  final @Nullable Object applyCold(@Nullable Object x) {
    Function<@Nullable Object, ?> function = cold;
    if (function == null) {
      function = Engines.get().adapt(tree(), functionType(), this::use);
      cold = function;
    }
    return function.apply(x);
  }

  static Node bind(Node tree, String name, @Nullable Object value) {
    Node param = new Node.Param(name);
    return Trees.rewrite(tree, node -> param.equals(node) ? new Node.Const(value) : node);
  }

  private Node unmarked() {
    return Trees.rewrite(tree, node -> node instanceof Node.Parsed parsed ? parsed.body() : node);
  }

  private <V extends @Nullable Object> Expr<V> select(
      Kind kind, String name, boolean nullSafe, @Nullable Object... args) {
    Operands operands = new Operands();
    Selector selector = new Selector(kind, name, operands.values(args), nullSafe);
    return operands.expr(new Node.Path(operands.value(this), selector));
  }

  private <T> Expr<T> cast(DeclaredType type) {
    Operands operands = new Operands();
    return operands.expr(new Node.Cast(operands.value(this), type));
  }

  private Expr<Object> prefix(Prefix operator) {
    Operands operands = new Operands();
    return operands.expr(new Node.Unary(operator, operands.value(this)));
  }

  private Expr<Object> infix(Operator operator, @Nullable Object right) {
    Operands operands = new Operands();
    return operands.expr(new Node.Infix(operands.value(this), operator, operands.value(right)));
  }

  private Condition compare(Operator operator, @Nullable Object right) {
    Operands operands = new Operands();
    return operands.condition(
        new Node.Infix(operands.value(this), operator, operands.value(right)));
  }

  private Condition logic(Operator operator, Object other) {
    Operands operands = new Operands();
    boolean function = other instanceof Predicate<?> || other instanceof Function<?, ?>;
    Node right = function ? operands.step(other) : operands.value(other);
    return operands.condition(new Node.Infix(operands.value(this), operator, right));
  }

  final Object writeReplace() {
    return new SerialForm(
        this instanceof Condition ? SerialForm.Form.CONDITION : SerialForm.Form.EXPR, this, null);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("An expression is read through its serial form");
  }
}
