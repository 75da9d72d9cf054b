package dev.threadx.validate;

import static dev.threadx.Data.has;
import static dev.threadx.Data.isType;
import static dev.threadx.Threadx.let;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.ref;
import static dev.threadx.Threadx.val;
import static dev.threadx.Threadx.when;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.y;

import dev.threadx.Condition;
import dev.threadx.Data;
import dev.threadx.Expr;
import dev.threadx.Flow;
import dev.threadx.Result;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import dev.threadx.validate.Schema.Check;
import dev.threadx.validate.Schema.Field;
import dev.threadx.validate.Schema.Scalar;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a schema into an expression that gives the {@link Verdict} on {@code x}. */
final class Verdicts {
  @SuppressWarnings("NullAway") // It does not follow type arguments.
  private static final Expr<?> VALID = val(null);

  private static final Expr<Object> VALUE = ref("value");
  private static final Expr<Object> SO_FAR = ref("soFar");
  private static final Condition IS_INVALID = x.callOrNull("isInvalid").orElse(false).eq(true);

  /**
   * Unlike {@code == null}, it does not take an empty {@code Optional}, which is of no validator's
   * type.
   */
  private static final Condition IS_NULL = isType(Object.class).negate();

  private static final Condition IS_ABSENT = isType(Verdict.Absent.class);

  /** {@code isType} sees through an {@code Optional} where it is given a type's name. */
  private static final Condition IS_BARE = isType(Optional.class).negate();

  private final Map<String, Recursion> named;

  Verdicts(Map<String, Recursion> named) {
    this.named = named;
  }

  @SuppressWarnings("unchecked")
  static <T> Expr<Result<T, List<Violation>>> result(Schema schema) {
    Expr<?> verdict = new Verdicts(Map.of()).of(schema);
    return (Expr<Result<T, List<Violation>>>)
        (Expr<?>) verdict.callOrNull("result").orElse(helper("valid", x));
  }

  static boolean isContainer(Schema.Shape shape) {
    return shape instanceof Schema.Elements
        || shape instanceof Schema.Dictionary
        || shape instanceof Schema.Fields;
  }

  Expr<?> of(Schema schema) {
    Expr<?> verdict = checked(schema);
    if (schema.into() != null) {
      verdict = andThen(verdict, building(schema, schema.into()));
    }
    if (!schema.afterwards().isEmpty()) {
      verdict = andThen(verdict, checks(schema.afterwards()));
    }
    if (schema.nullable()) {
      verdict = when(IS_NULL, VALID, verdict);
    }
    if (schema.before().isEmpty()) {
      return verdict;
    }
    Expr<?> steps = pipe(schema.before().stream().map(step -> when(x.ne(null), step)).toList());
    return andThen(
        when(IS_NULL.or(IS_ABSENT), VALID, attempting(pipe(steps, x), "before")), verdict);
  }

  /** Has the second judge what the first has made of the value, unless that is invalid. */
  private static Expr<?> andThen(Expr<?> first, Expr<?> second) {
    Expr<?> rest =
        let("soFar", pipe(when(x.eq(null), VALUE, x.call("value")), second, x.orElse(SO_FAR)));
    return let("value", pipe(first, when(IS_INVALID, x, rest)));
  }

  private Expr<?> checked(Schema schema) {
    Schema.Shape shape = schema.shape();
    List<Check> checks = schema.checks();
    if (isContainer(shape)) {
      // The length can be judged whatever the parts are.
      Map<Boolean, List<Check>> own =
          checks.stream()
              .collect(Collectors.partitioningBy(check -> check.code().endsWith("Length")));
      Expr<?> container = container(shape, checks(own.getOrDefault(true, List.of())));
      List<Check> later = own.getOrDefault(false, List.of());
      return later.isEmpty() ? container : andThen(container, checks(later));
    }
    if (shape instanceof Schema.OneOf options) {
      return when(isAmong(options.values()), checks(checks), notAmong(options.values()));
    }
    if (shape instanceof Scalar scalar) {
      return scalar(scalar, checks(checks));
    }
    if (shape instanceof Schema.Remembered cached) {
      // A verdict is added to as it goes on, so the one that is kept is copied.
      Expr<?> kept =
          val(new Cached<>(cached.size(), of(cached.body()), true)).invoke(x).callOrNull("copy");
      return checks.isEmpty() ? kept : andThen(kept, checks(checks));
    }
    Expr<?> verdict =
        when(
            IS_ABSENT,
            mismatch(""),
            shape instanceof Schema.Union union ? union(union) : recursion(shape));
    return checks.isEmpty() ? verdict : andThen(verdict, checks(checks));
  }

  private static Expr<?> scalar(Scalar scalar, Expr<?> checks) {
    Expr<?> isNumber = helper("isNumber", x);
    return switch (scalar) {
      case ANYTHING -> when(IS_NULL.or(IS_ABSENT), mismatch("a value"), checks);
      case STRING -> andThen(converting(String.class, "string", Steps.str()), checks);
      case BOOLEAN -> when(isType(Boolean.class), checks, mismatch("true or false"));
      case NUMBER -> when(isNumber, checks, mismatch("a number"));
      case INTEGER ->
          when(
              isType(Integer.class)
                  .or(isType(Number.class).and(isType("integer")))
                  .or(helper("isWhole", x)),
              checks,
              mismatch("a whole number"));
      case DECIMAL ->
          andThen(
              when(
                  isType(BigDecimal.class),
                  VALID,
                  when(isNumber, helper("changed", Data.toDecimal()), mismatch("a number"))),
              checks);
      case DATE ->
          andThen(
              when(
                  isType(LocalDate.class),
                  VALID,
                  let(
                      "value",
                      pipe(
                          helper("date", x),
                          when(
                              x.eq(null),
                              pipe(VALUE, mismatch("a date such as 2024-12-31")),
                              helper("changed", x))))),
              checks);
    };
  }

  /** Every check is made. In the steps, x is the verdict so far. */
  private static Expr<?> checks(List<Check> checks) {
    List<Expr<?>> steps = new ArrayList<>(List.of(VALID));
    for (Check check : checks) {
      Expr<?> failed =
          check.argument() != null
              ? helper("outOfBounds", x, VALUE, check.code(), check.message())
              : helper("failed", x, check.key(), check.code(), check.message());
      // A further step has a stage give its value.
      Expr<?> holds =
          check.argument() != null
              ? pipe(VALUE, check.condition())
              : pipe(VALUE, check.condition(), x);
      steps.add(when(holds, x, failed));
    }
    return checks.isEmpty() ? VALID : let("value", pipe(steps));
  }

  private Expr<?> container(Schema.Shape shape, Expr<?> lengths) {
    if (shape instanceof Schema.Elements list) {
      Expr<?> parts =
          let(
              "soFar",
              pipe(
                  VALUE,
                  Steps.map(of(list.element())),
                  Steps.enumerate(),
                  Steps.filter(x.at(1).ne(null)),
                  Steps.reduce(SO_FAR, y.at(1).call("within", x, y.at(0)))));
      Expr<?> ofList =
          let("value", pipe(lengths, parts, x.callOrNull("appliedTo", VALUE.then(Steps.toList()))));
      // An adapted array gives its elements' values only as a list.
      Expr<?> plain =
          when(
              isType(Iterable.class).and(isType(Collection.class).negate()),
              Flow.fallback(x.add(Threadx.listOf()), x));
      return andThen(converting(List.class, "list", pipe(plain, Steps.toList())), ofList);
    }
    List<Expr<?>> steps = new ArrayList<>(List.of(lengths));
    if (shape instanceof Schema.Dictionary map) {
      steps.add(
          let(
              "soFar",
              pipe(
                  VALUE,
                  Data.entries(),
                  Steps.reduce(SO_FAR, part(y.at(1), of(map.value()), y.at(0))))));
    } else if (shape instanceof Schema.Fields fields) {
      fields.fields().forEach(field -> steps.add(field(field)));
      if (fields.unknownKeys() != UnknownKeys.KEEP) {
        steps.add(unknownKeys(fields));
      }
    }
    steps.add(x.callOrNull("appliedTo", Data.merge(VALUE, Map.of())));
    return andThen(
        converting(Map.class, "map", Data.merge(x, Map.of())), let("value", pipe(steps)));
  }

  /** Accepts a value of the class, and converts one that only reads as that kind. */
  private static Expr<?> converting(Class<?> type, String kind, Expr<?> conversion) {
    return when(
        isType(type),
        VALID,
        when(IS_BARE.and(isType(kind)), helper("changed", conversion), mismatch("a " + kind)));
  }

  private Expr<?> field(Field field) {
    Expr<?> verdict = of(field.schema());
    if (!field.required()) {
      verdict =
          field.otherwise() == null
              ? when(IS_ABSENT, VALID, verdict)
              : andThen(
                  when(IS_ABSENT, pipe(val(field.otherwise()), helper("changed", x)), VALID),
                  verdict);
    }
    return part(VALUE.get(field.name(), new Verdict.Absent()), verdict, field.name());
  }

  /** A step that adds the verdict on one part to x. */
  private static Expr<?> part(Expr<?> part, Expr<?> verdict, Object key) {
    return let("soFar", pipe(part, verdict, x.callOrNull("within", SO_FAR, key).orElse(SO_FAR)));
  }

  /** Where all is well so far, counting the keys is enough. */
  private static Expr<?> unknownKeys(Schema.Fields shape) {
    Expr<?> count = val((int) shape.fields().stream().filter(Field::required).count());
    for (Field field : shape.fields()) {
      count = field.required() ? count : count.add(when(has(VALUE, field.name()), 1, 0));
    }
    Set<String> known = Set.copyOf(shape.fields().stream().map(Field::name).toList());
    return when(
        x.eq(null).and(Steps.len(VALUE).eq(count)),
        x,
        helper(
            "unknown", x, VALUE.then(Data.keys()), known, shape.unknownKeys() == UnknownKeys.DROP));
  }

  private Expr<?> union(Schema.Union union) {
    List<Expr<?>> steps = new ArrayList<>();
    Optional<Tag> tag = Tag.of(union);
    for (Schema option : union.options()) {
      Expr<?> verdict = tag.isPresent() ? tagged(option, tag.get()) : of(option);
      steps.add(
          steps.isEmpty()
              ? verdict
              : when(
                  IS_INVALID, let("soFar", pipe(VALUE, verdict, helper("either", SO_FAR, x))), x));
    }
    return let("value", pipe(steps));
  }

  /** Goes into an alternative only if the map has its tag. */
  private Expr<?> tagged(Schema option, Tag tag) {
    Optional<List<Object>> own = tag.valuesOf(option);
    if (own.isEmpty()) {
      return of(option);
    }
    Expr<?> found = x.get(tag.key(), new Verdict.Absent());
    return when(
        isType(Map.class).and(pipe(found, isAmong(own.get())).eq(false)),
        pipe(found, notAmong(tag.values()), x.call("ofTag", tag.key())),
        of(option));
  }

  private static Condition isAmong(List<Object> values) {
    return x.in(Threadx.listOf(values.toArray()));
  }

  private static Expr<?> notAmong(List<Object> values) {
    String listed =
        values.stream().map(Verdict::describe).collect(Collectors.joining(", ", "one of ", ""));
    return helper("mismatch", x, "oneOf", listed);
  }

  private Expr<?> recursion(Schema.Shape shape) {
    String name =
        shape instanceof Schema.Named own ? own.name() : ((Schema.Reference) shape).name();
    Schema body = shape instanceof Schema.Named own ? own.body() : null;
    return val(body == null && named.containsKey(name)
            ? named.get(name)
            : new Recursion(name, body, named))
        .invoke(x);
  }

  private static Expr<?> building(Schema schema, Class<?> type) {
    Expr<?> fields =
        schema.shape() instanceof Schema.Fields
            ? x
            : Threadx.mapOf(type.getRecordComponents()[0].getName(), x);
    return attempting(pipe(fields, Data.into(type)), "into");
  }

  private static Expr<?> attempting(Expr<?> step, String code) {
    return pipe(
        Flow.attempt(step),
        when(
            x.call("isOk"),
            helper("changed", x.at("value")),
            helper("refused", x.at("error"), code)));
  }

  private static Expr<?> mismatch(String needed) {
    return helper("mismatch", x, "type", needed);
  }

  /** One of the arguments must use x. */
  private static Expr<?> helper(String method, @Nullable Object... args) {
    return Threadx.call(Verdict.class, method, args);
  }
}
