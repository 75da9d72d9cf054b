package dev.threadx.validate;

import static dev.threadx.Threadx.x;

import dev.threadx.Condition;
import dev.threadx.Data;
import dev.threadx.Expr;
import dev.threadx.Flow;
import dev.threadx.Result;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import dev.threadx.validate.Schema.Check;
import dev.threadx.validate.Schema.Field;
import dev.threadx.validate.Schema.Fields;
import dev.threadx.validate.Schema.Scalar;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An expression that gives the value, cleaned up, or all that is wrong with it. It composes and
 * compiles as any other does, and never changes its input.
 *
 * <p>Each method gives a new validator. One that does not suit the kind of value, such as {@code
 * min} for a string, throws an {@code IllegalStateException}. The methods of {@link Expr} work on
 * the {@link Result}: for alternatives use {@link Validators#union}, and for a default {@link
 * #optional}.
 *
 * @param <T> the type of a valid value
 */
public final class Validator<T> extends Expr<Result<T, List<Violation>>> {
  private static final long serialVersionUID = 1;

  private final transient Schema schema;

  Validator(Schema schema) {
    super(Verdicts.<T>result(schema));
    this.schema = schema;
  }

  /** Its structure. */
  public Schema schema() {
    return schema;
  }

  /** Its structure as JSON Schema, with a list of what that cannot say. */
  public JsonSchema toJsonSchema() {
    return Export.of(schema);
  }

  /**
   * The same, but it remembers its verdicts on the {@code size} values that it last saw, by {@code
   * equals}. It does so for scalars, and for lists and maps of them. Each validator that it is a
   * part of has a memory of its own.
   */
  public Validator<T> cached(int size) {
    return new Validator<>(Schema.of(new Schema.Remembered(size, schema)));
  }

  /** Accepts null too, and runs no check on it. */
  public Validator<T> nullable() {
    return new Validator<>(schema.withNullable(true));
  }

  /**
   * Cleans a value up before all checks, unless it is null. If the step fails, that is a violation.
   */
  public <A> Validator<T> before(Function<A, ?> step) {
    return new Validator<>(schema.withBefore(plus(schema.before(), Threadx.pipe(step))));
  }

  /** Accepts a string that spells the number or the boolean, and gives that. */
  public Validator<T> coerce() {
    require(isNumber() || schema.shape() == Scalar.BOOLEAN, "coerce", "a number or a boolean");
    Expr<?> exact = Flow.fallback(Data.toLong(), Data.toDecimal());
    Expr<?> read =
        schema.shape() == Scalar.INTEGER
            ? exact
            : schema.shape() == Scalar.NUMBER
                ? Threadx.when(Data.matches("[^.eE]*"), exact, Data.toDouble())
                : schema.shape() == Scalar.DECIMAL
                    ? Data.toDecimal()
                    : Threadx.val(Map.of("true", true, "false", false))
                        .get(Data.lower(x.call("strip")), x);
    return before(Threadx.when(Data.isType(String.class), Flow.fallback(read, x)));
  }

  /** A number or a date that is at least this. */
  public Validator<T> min(Object bound) {
    return bound("min", bound, x::ge, "at least");
  }

  /** A number or a date that is at most this. */
  public Validator<T> max(Object bound) {
    return bound("max", bound, x::le, "at most");
  }

  /** A number or a date that is greater than this. */
  public Validator<T> above(Object bound) {
    return bound("above", bound, x::gt, "above");
  }

  /** A number or a date that is less than this. */
  public Validator<T> below(Object bound) {
    return bound("below", bound, x::lt, "below");
  }

  /** At least so many code points, elements or keys. */
  public Validator<T> minLength(int length) {
    return builtIn(
        "minLength",
        length,
        length("minLength", length).ge(length),
        "must have a length of at least " + length);
  }

  /** At most so many code points, elements or keys. */
  public Validator<T> maxLength(int length) {
    return builtIn(
        "maxLength",
        length,
        length("maxLength", length).le(length),
        "must have a length of at most " + length);
  }

  /** A string that, as a whole, matches a regular expression of RE2. */
  public Validator<T> matches(String regex) {
    require(schema.shape() == Scalar.STRING, "matches", "a string");
    return builtIn("matches", regex, Data.matches(regex), "must match " + regex);
  }

  /** A list in which no two elements are {@code ==}. */
  public Validator<T> unique() {
    require(schema.shape() instanceof Schema.Elements, "unique", "a list");
    return builtIn(
        "unique",
        true,
        Steps.distinct().then(Steps.count()).eq(Steps.len()),
        "must have no element twice");
  }

  /**
   * Any condition, or any function that gives a boolean or a {@code CompletionStage} of one. It
   * runs on a value of the right type whose parts are valid; after {@link #into}, on the record.
   *
   * @param message such as "must be even"
   */
  public Validator<T> check(Function<? super T, ?> condition, String message) {
    return with(new Check("check", null, Threadx.pipe(condition), message, null));
  }

  /** A check across the fields of an object, which is reported at one of them. */
  public Validator<T> checkAt(String key, Function<? super T, ?> condition, String message) {
    require(
        fields("checkAt").fields().stream().anyMatch(field -> field.name().equals(key)),
        "This check",
        "an object with the field " + key);
    return with(new Check("check", null, Threadx.pipe(condition), message, key));
  }

  /** A key that an object must have. It takes the place of a field of that name. */
  public Validator<T> field(String name, Validator<?> value) {
    return with(new Field(name, value.schema, true, null));
  }

  /** A key that an object may lack. For a value that may be null, see {@link #nullable}. */
  public Validator<T> optional(String name, Validator<?> value) {
    return with(new Field(name, value.schema, false, null));
  }

  /** A key that is given this value where it is absent, which is then validated as any other. */
  public Validator<T> optional(String name, Validator<?> value, Object otherwise) {
    Objects.requireNonNull(otherwise, "A default cannot be null; without one the key stays absent");
    return with(new Field(name, value.schema, false, otherwise));
  }

  /** What an object does about other keys. */
  public Validator<T> unknownKeys(UnknownKeys policy) {
    return with(new Fields(fields("unknownKeys").fields(), policy));
  }

  /**
   * Builds a record of a valid value, as the step {@code into} does. A value that is no object
   * becomes the record's only component, which makes a checked wrapper type. An {@code
   * IllegalArgumentException} from the constructor is a violation.
   */
  public <R extends Record> Validator<R> into(Class<R> type) {
    require(
        schema.shape() instanceof Fields || type.getRecordComponents().length == 1,
        "into",
        "an object, or a record of one component");
    require(schema.into() == null, "into", "what is no record yet");
    return new Validator<>(schema.withInto(type, List.of()));
  }

  private Validator<T> bound(
      String code, Object bound, Function<Object, Condition> test, String phrase) {
    boolean finite = bound instanceof Number number && Verdict.isNumber(number);
    require(
        finite ? isNumber() : bound instanceof LocalDate && schema.shape() == Scalar.DATE,
        code,
        "a number with a finite bound, or a date with a LocalDate");
    return builtIn(code, bound, comparison(bound, test), "must be " + phrase + " " + bound);
  }

  /** Fractions of different classes compare as they are spelt, as they would in JSON. */
  private Condition comparison(Object bound, Function<Object, Condition> test) {
    boolean isReal = bound instanceof Double || bound instanceof Float;
    if (!isReal && !(bound instanceof BigDecimal)) {
      return test.apply(bound);
    }
    Condition asSpelt = Data.toDecimal().then(test.apply(new BigDecimal(bound.toString())));
    Condition alike = Data.isType(bound.getClass()).or(Data.isType(Integer.class));
    return bound instanceof Double
        ? alike.and(test.apply(bound)).or(alike.negate().and(asSpelt))
        : asSpelt;
  }

  private Expr<?> length(String code, int length) {
    if (length < 0) {
      throw new IllegalArgumentException("A length cannot be " + length);
    }
    require(
        schema.shape() == Scalar.STRING || Verdicts.isContainer(schema.shape()),
        code,
        "a string, a list or a map");
    return schema.shape() == Scalar.STRING ? x.call("codePointCount", 0, Steps.len()) : Steps.len();
  }

  private boolean isNumber() {
    return schema.shape() == Scalar.INTEGER
        || schema.shape() == Scalar.NUMBER
        || schema.shape() == Scalar.DECIMAL;
  }

  private Validator<T> builtIn(String code, Object argument, Condition condition, String message) {
    return with(new Check(code, argument, condition, message, null));
  }

  private Validator<T> with(Check check) {
    return new Validator<>(
        (schema.into() != null && check.argument() == null)
            ? schema.withInto(schema.into(), plus(schema.afterwards(), check))
            : schema.withChecks(plus(schema.checks(), check)));
  }

  private Validator<T> with(Field field) {
    Fields old = fields("A field");
    require(
        schema.into() == null
            || old.fields().stream().anyMatch(known -> known.name().equals(field.name())),
        "This field",
        "a record with the component " + field.name());
    Map<String, Field> all = new LinkedHashMap<>();
    plus(old.fields(), field).forEach(one -> all.put(one.name(), one));
    return with(new Fields(List.copyOf(all.values()), old.unknownKeys()));
  }

  private Validator<T> with(Fields shape) {
    return new Validator<>(schema.withShape(shape));
  }

  private Fields fields(String user) {
    require(schema.shape() instanceof Fields, user, "an object");
    return (Fields) schema.shape();
  }

  private void require(boolean suits, String user, String needed) {
    if (!suits) {
      throw new IllegalStateException(
          user
              + " needs the validator of "
              + needed
              + (schema.shape() instanceof Schema.Remembered ? "; write it before cached" : ""));
    }
  }

  private static <E> List<E> plus(List<E> list, E last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  private Object writeReplace() {
    return new Stored(schema);
  }

  /** Its name is in stored streams. */
  private record Stored(Schema schema) implements Serializable {
    private Object readResolve() {
      return new Validator<>(schema);
    }
  }
}
