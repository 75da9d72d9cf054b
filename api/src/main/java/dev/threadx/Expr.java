package dev.threadx;

import dev.threadx.spi.Engine;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Printer;
import dev.threadx.tree.Trees;
import dev.threadx.validate.Validator;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BinaryOperator;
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

  private static final Object[] NO_OPERANDS = {};

  /** With a template, the tree is built of the operands only if it is needed. */
  private final transient @Nullable Template template;

  private final transient @Nullable Object[] operands;

  /** Racy, since it is immutable. */
  private transient @Nullable Recorded built;

  /** The tree, where there is no template. */
  private final transient @Nullable Recorded given;

  /**
   * Racy on purpose: any function that lands here is safe to publish and gives the same results.
   */
  private transient @Nullable Function<@Nullable Object, ?> hot;

  private transient @Nullable Direct<Object> direct;

  Expr(@Nullable Template template, @Nullable Object[] operands, @Nullable Recorded given) {
    this.template = template;
    this.operands = template == null ? NO_OPERANDS : operands;
    this.given = given;
  }

  Expr(Recorded given) {
    this(null, NO_OPERANDS, given);
  }

  /** For {@link Validator}, which is in another package. */
  protected Expr(Expr<R> same) {
    this(same.template, same.operands, same.given);
  }

  // Running

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // R may be null.
  public final R apply(@Nullable Object x) {
    Function<@Nullable Object, ?> compiled = hot;
    return (R) (compiled != null ? compiled.apply(x) : ColdCall.of(this, x));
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
   * The instance of a hidden class, which is serializable. It never falls back to the interpreter.
   * Expressions that are compiled again and again, and differ only in their constants, share one
   * class.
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
    SerialForm origin = new SerialForm(SerialForm.Form.COMPILED, this, type);
    Engine.Prepared prepared = known(type);
    if (prepared == null) {
      prepared = Engines.get().prepareToCompile(tree(), type);
      keep(type, prepared);
    }
    return (F)
        (prepared == null
            ? Engines.get().compile(type, origin)
            : prepared.code().compile(prepared.constants(), origin));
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
    return Engines.get().explain(tree(), functionType());
  }

  /**
   * As {@link #explain()}, and then the code that is written for the classes in the sample. It runs
   * the expression on the sample until that code is there, which may take a thousand times.
   */
  public final String explain(@Nullable Object sample) {
    return explain() + Engines.get().explainWarm(tree(), sample);
  }

  /** The paths, parameters and functions that it may use. Nothing is run. */
  public final Uses uses() {
    return Engines.get().uses(tree());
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
    return Engines.get().trace(tree(), functionType(), x);
  }

  /** This expression with the parameter {@code $name}, if it has one, bound to a constant. */
  public Expr<R> with(String name, @Nullable Object value) {
    return new Expr<>(recorded().with(name, value));
  }

  /**
   * This expression under a name, which its errors show. So do the stack trace of an exception from
   * code that it calls and, if it is compiled as a whole, a profile.
   */
  public Expr<R> named(String name) {
    return Construct.NAMED.expr(Objects.requireNonNull(name, "name"), this);
  }

  // Reading values

  /** A map's value, or null for an absent key; an element, by index; or a property. */
  public final Expr<Object> get(@Nullable Object key) {
    return read(Construct.GET, key);
  }

  /** As {@link #get(Object)}, with a default for an absent key, index or property. */
  public final Expr<Object> get(@Nullable Object key, @Nullable Object otherwise) {
    return key instanceof String name
        ? Construct.GET.expr(name, this, otherwise)
        : Construct.GET.expr(Template.PLAIN, this, key, otherwise);
  }

  /** A property by method reference, as in {@code x(Order.class).get(Order::total)}. */
  public final <V extends @Nullable Object> Expr<V> get(@Nullable Getter<? super R, V> getter) {
    // Java picks this overload for get(null), which means the null key.
    return getter == null ? read(Construct.GET, null) : MethodReferences.read(this, getter, false);
  }

  /** {@code x[key]}: as {@link #get(Object)}, but an absent key is an error. */
  public final Expr<Object> at(@Nullable Object key) {
    return read(Construct.AT, key);
  }

  /** {@code x?.[key]}: null, for the whole path, where this is null or the key is absent. */
  public final Expr<Object> atOrNull(@Nullable Object key) {
    return read(Construct.AT_OR_NULL, key);
  }

  /** {@code x[from:to]}, by Python's rules. Null leaves an end open. */
  public final Expr<Object> slice(@Nullable Object from, @Nullable Object to) {
    return slice(from, to, null);
  }

  /** {@code x[from:to:step]}, by Python's rules. Null leaves a part out. */
  public final Expr<Object> slice(
      @Nullable Object from, @Nullable Object to, @Nullable Object step) {
    return Construct.SLICE.expr(Template.PLAIN, this, from, to, step);
  }

  /** Calls a public method, chosen as javac would choose for the run-time types. */
  public final Expr<Object> call(String method, @Nullable Object... args) {
    return Construct.METHOD.expr(method, Builders.join(this, args));
  }

  /** {@code x?.method(args)}: null, for the whole path, where this is null. */
  public final Expr<Object> callOrNull(String method, @Nullable Object... args) {
    return Construct.METHOD_OR_NULL.expr(method, Builders.join(this, args));
  }

  /** Calls this value, which may be of any functional interface. */
  public final Expr<Object> invoke(@Nullable Object... args) {
    return Construct.INVOKE.expr(Template.PLAIN, Builders.join(this, args));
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
    return Threading.pipe(this, step);
  }

  /** The same, where the step is a condition, so that the result is a {@link Predicate} too. */
  public final Condition then(Condition step) {
    return Construct.PIPE.condition(Template.PLAIN, this, step);
  }

  @Override
  public final <V extends @Nullable Object> Expr<V> andThen(
      Function<? super R, ? extends V> after) {
    return Threading.pipe(this, after);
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

  /** {@code this == true}, so false for null. */
  public final Condition isTrue() {
    return eq(true);
  }

  /** {@code this == null}. */
  public final Condition isNull() {
    return eq(null);
  }

  /** {@code this != null}. */
  public final Condition isNotNull() {
    return ne(null);
  }

  /** {@code this >= low && this <= high}, with this computed once. */
  public final Condition between(Object low, Object high) {
    return Construct.BETWEEN.condition(Template.PLAIN, this, low, high);
  }

  /** {@code this.startsWith(prefix)}. */
  public final Condition startsWith(Object prefix) {
    return Construct.METHOD.condition("startsWith", this, prefix);
  }

  /** {@code this.endsWith(suffix)}. */
  public final Condition endsWith(Object suffix) {
    return Construct.METHOD.condition("endsWith", this, suffix);
  }

  /** {@code part in this}: an element of a sequence, a key of a map, or part of a string. */
  public final Condition contains(@Nullable Object part) {
    return Construct.INFIX.condition(Operator.IN, part, this);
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
    return Construct.PREFIX.condition(Prefix.NOT, this);
  }

  /** {@code -this}. */
  public final Expr<Object> neg() {
    return prefix(Prefix.NEG);
  }

  /** {@code ~this}. */
  public final Expr<Object> bitNot() {
    return prefix(Prefix.BIT_NOT);
  }

  // Other interfaces. Like the expression itself, each compiles once it is hot.

  /** As a function that gives an {@code int}. A value that does not fit is an error. */
  public final AsInt.OfAny asInt() {
    return new AsInt.OfAny(this);
  }

  /** As a function that gives a {@code long}. A value that does not fit is an error. */
  public final AsLong.OfAny asLong() {
    return new AsLong.OfAny(this);
  }

  /** As a function that gives a {@code double}. */
  public final AsDouble.OfAny asDouble() {
    return new AsDouble.OfAny(this);
  }

  /**
   * As a function of {@code x} and {@code y}, for {@code reduce} or {@code Map.merge}. Where {@code
   * x} is a number, the value converts to its class, as by {@link #as}.
   */
  public final <V> BinaryOperator<V> asOperator() {
    return BinaryForms.operator(this);
  }

  /** Orders by this key as {@code sortBy} does, with nulls last. */
  public final <T extends @Nullable Object> Comparator<T> ascending() {
    return BinaryForms.comparator(this, "compare");
  }

  /** Orders by this key as {@code sortByDesc} does, with nulls still last. */
  public final <T extends @Nullable Object> Comparator<T> descending() {
    return BinaryForms.comparator(this, "compareDesc");
  }

  // The tree

  /** What was recorded. */
  public final Node tree() {
    return recorded().tree();
  }

  /**
   * Whether the trees are equal. Names, and the options that text was parsed with, do not matter.
   */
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

  final Recorded recorded() {
    Recorded known = given != null ? given : built;
    if (known == null) {
      if (template == null) {
        throw new SetupException(
            "This expression was copied field by field, as Kryo does. It needs Java's serialization: kryo.addDefaultSerializer(Expr.class, JavaSerializer.class)");
      }
      known = template.build(operands);
      built = known;
    }
    return known;
  }

  final Node threadedLast() {
    return recorded().threadedLast();
  }

  final Extent extent() {
    return recorded().extent();
  }

  final @Nullable Template template() {
    return template;
  }

  final @Nullable Object[] operands() {
    return operands;
  }

  Class<?> functionType() {
    return Function.class;
  }

  /** Receives a compiled function of {@link #functionType}. */
  @SuppressWarnings("unchecked")
  void receive(Object function) {
    use((Function<@Nullable Object, ?>) function);
  }

  final void use(Function<@Nullable Object, ?> function) {
    hot = function;
  }

  final Engine.Prepared prepare(Class<?> type) {
    Engine.Prepared prepared = known(type);
    if (prepared == null) {
      prepared = Engines.get().prepare(tree(), type);
      keep(type, prepared);
    }
    return prepared;
  }

  final @Nullable Object start(@Nullable Object x) {
    Direct<Object> own = direct;
    if (own == null) {
      own = new Direct<>(this, functionType());
      direct = own;
    }
    // Read from the field: before JDK 23, casting one class to two interfaces in turn is slow.
    Function<@Nullable Object, ?> compiled = own.hot() != null ? hot : null;
    return compiled != null ? compiled.apply(x) : own.cold(x, null);
  }

  private <V extends @Nullable Object> Expr<V> read(Construct construct, @Nullable Object key) {
    return key instanceof String name
        ? construct.expr(name, this)
        : construct.expr(Template.PLAIN, this, key);
  }

  private Engine.@Nullable Prepared known(Class<?> type) {
    if (template == null) {
      return null;
    }
    Object[] constants = template.constants(operands);
    Engine.Code code = template.code(type, constants);
    return code == null ? null : new Engine.Prepared(code, constants, true);
  }

  private void keep(Class<?> type, Engine.@Nullable Prepared prepared) {
    if (template != null && prepared != null) {
      template.keep(type, prepared, operands);
    }
  }

  private Node unmarked() {
    // Rules are equal as maps are, whatever their order. The steps on them are not.
    return Trees.rewrite(
        tree(),
        node ->
            node instanceof Node.Marked marked
                ? marked.body()
                : node instanceof Node.Const given && given.value() instanceof Rules rules
                    ? new Node.Const(List.copyOf(rules.entrySet()))
                    : node);
  }

  private <T> Expr<T> cast(DeclaredType type) {
    Operands parts = new Operands();
    return parts.expr(new Node.Cast(parts.value(this), type));
  }

  private Expr<Object> prefix(Prefix operator) {
    return Construct.PREFIX.expr(operator, this);
  }

  private Expr<Object> infix(Operator operator, @Nullable Object right) {
    return Construct.INFIX.expr(operator, this, right);
  }

  private Condition compare(Operator operator, @Nullable Object right) {
    return Construct.INFIX.condition(operator, this, right);
  }

  private Condition logic(Operator operator, Object other) {
    return Construct.LOGIC.condition(operator, this, other);
  }

  final Object writeReplace() {
    return new SerialForm(
        this instanceof Condition ? SerialForm.Form.CONDITION : SerialForm.Form.EXPR, this, null);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("An expression is read through its serial form");
  }
}
