package dev.threadx.validate;

import dev.threadx.Condition;
import dev.threadx.Data;
import dev.threadx.Flow;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import dev.threadx.tree.DeclaredType;
import dev.threadx.validate.Schema.Field;
import dev.threadx.validate.Schema.Scalar;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The schema that a record class implies. */
final class Derivation {
  private static final int DEEPEST = 20;
  private static final Map<Class<?>, Scalar> SCALARS =
      Map.of(
          Object.class,
          Scalar.ANYTHING,
          String.class,
          Scalar.STRING,
          Boolean.class,
          Scalar.BOOLEAN,
          Double.class,
          Scalar.NUMBER,
          Number.class,
          Scalar.NUMBER,
          BigDecimal.class,
          Scalar.DECIMAL,
          BigInteger.class,
          Scalar.INTEGER,
          LocalDate.class,
          Scalar.DATE);
  private static final Map<Class<?>, Long> GREATEST =
      Map.of(
          Long.class,
          Long.MAX_VALUE,
          Integer.class,
          (long) Integer.MAX_VALUE,
          Short.class,
          (long) Short.MAX_VALUE,
          Byte.class,
          (long) Byte.MAX_VALUE);

  private static final Map<Class<?>, Class<?>> OPTIONAL_PRIMITIVES =
      Map.of(
          OptionalInt.class,
          int.class,
          OptionalLong.class,
          long.class,
          OptionalDouble.class,
          double.class);

  /** What the step {@code into} reads from a string. */
  private static final Set<Class<?>> SPELT =
      Set.of(
          UUID.class,
          Instant.class,
          Duration.class,
          LocalTime.class,
          LocalDateTime.class,
          OffsetDateTime.class,
          ZonedDateTime.class);

  /** The records around the one in hand, and whether each has been met again. */
  private final Map<DeclaredType, Boolean> open = new HashMap<>();

  private Derivation() {}

  static Schema of(Class<?> type) {
    Derivation derivation = new Derivation();
    Schema schema = derivation.of(DeclaredType.of(type), type.getSimpleName());
    // Unrolled once, so that it is an object whose fields can be replaced.
    if (schema.shape() instanceof Schema.Named) {
      return derivation.fields(DeclaredType.of(type));
    }
    return schema;
  }

  private Schema of(DeclaredType type, String place) {
    Class<?> raw = MethodType.methodType(type.raw()).wrap().returnType();
    Long greatest = GREATEST.get(raw);
    if (greatest != null) {
      return Validators.integer().min(-greatest - 1).max(greatest).schema();
    }
    if (raw.isEnum()) {
      return Schema.of(
          new Schema.OneOf(
              Stream.of(raw.getEnumConstants()).<Object>map(c -> ((Enum<?>) c).name()).toList()));
    }
    if (raw.isArray() || raw == List.class || raw == Set.class || raw == Collection.class) {
      return Schema.of(new Schema.Elements(of(argument(type, 0), place)));
    }
    if (raw == Map.class) {
      return Schema.of(new Schema.Dictionary(of(argument(type, 1), place)));
    }
    if (raw == Optional.class) {
      return of(argument(type, 0), place).withNullable(true);
    }
    Class<?> content = OPTIONAL_PRIMITIVES.get(raw);
    if (content != null) {
      return of(DeclaredType.of(content), place).withNullable(true);
    }
    if (raw.isRecord()) {
      return record(type, place);
    }
    if (raw == Float.class) {
      double largest = Double.parseDouble(Float.toString(Float.MAX_VALUE));
      return Validators.number().min(-largest).max(largest).schema();
    }
    if (raw == Character.class) {
      return Validators.string().check(Steps.len().eq(1), "must be one character").schema();
    }
    Scalar scalar = SCALARS.get(raw);
    if (scalar != null) {
      return Schema.of(scalar);
    }
    Condition fits = Data.isType(raw);
    if (SPELT.contains(raw)) {
      fits =
          fits.or(
              Flow.attempt(Threadx.call(raw, raw == UUID.class ? "fromString" : "parse"))
                  .call("isOk"));
    }
    return Validators.anything().check(fits, "must be a valid " + raw.getSimpleName()).schema();
  }

  private Schema record(DeclaredType type, String place) {
    String name =
        type.raw().getName() + (type.arguments().isEmpty() ? "" : type.arguments().toString());
    if (open.replace(type, true) != null) {
      return Schema.of(new Schema.Reference(name));
    }
    if (open.size() == DEEPEST) {
      throw new IllegalArgumentException(place + " is more than " + DEEPEST + " records deep");
    }
    open.put(type, false);
    Schema schema = fields(type);
    return Boolean.TRUE.equals(open.remove(type))
        ? Schema.of(new Schema.Named(name, schema))
        : schema;
  }

  private Schema fields(DeclaredType type) {
    List<Field> fields = new ArrayList<>();
    for (RecordComponent component : type.raw().getRecordComponents()) {
      Schema own = of(type.resolve(component.getGenericType()), type + "." + component.getName());
      boolean optional =
          component.getType() == Optional.class
              || OPTIONAL_PRIMITIVES.containsKey(component.getType());
      boolean nullable =
          optional
              || Stream.of(component.getAnnotatedType(), component.getAccessor())
                  .flatMap(place -> Stream.of(place.getAnnotations()))
                  .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Nullable"));
      fields.add(new Field(component.getName(), own.withNullable(nullable), !optional, null));
    }
    Schema object = Schema.of(new Schema.Fields(fields, UnknownKeys.KEEP));
    // A class says nothing of type arguments, so a generic record is built by the one around it.
    return type.arguments().isEmpty() ? object.withInto(type.raw(), List.of()) : object;
  }

  private static DeclaredType argument(DeclaredType type, int index) {
    return index < type.arguments().size()
        ? type.arguments().get(index)
        : DeclaredType.of(Object.class);
  }
}
