package dev.threadx.validate;

import dev.threadx.tree.DeclaredType;
import dev.threadx.validate.Schema.Field;
import dev.threadx.validate.Schema.Scalar;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
          Float.class,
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
      return new Validator<>(of(argument(type, 0), place)).nullable().schema();
    }
    if (raw.isRecord()) {
      return record(type, place);
    }
    // The step into converts or refuses the rest.
    return Schema.of(SCALARS.getOrDefault(raw, Scalar.ANYTHING));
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
      boolean optional = component.getType() == Optional.class;
      boolean nullable =
          optional
              || Stream.of(component.getAnnotatedType(), component.getAccessor())
                  .flatMap(place -> Stream.of(place.getAnnotations()))
                  .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Nullable"));
      fields.add(
          new Field(
              component.getName(),
              new Schema(own.before(), nullable, own.shape(), own.checks(), own.into()),
              !optional,
              null));
    }
    return new Schema(
        List.of(), false, new Schema.Fields(fields, UnknownKeys.KEEP), List.of(), type.raw());
  }

  private static DeclaredType argument(DeclaredType type, int index) {
    return index < type.arguments().size()
        ? type.arguments().get(index)
        : DeclaredType.of(Object.class);
  }
}
