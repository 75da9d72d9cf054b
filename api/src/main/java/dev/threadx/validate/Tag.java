package dev.threadx.validate;

import dev.threadx.validate.Schema.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The key whose value tells a union's objects apart. Without it every alternative would go through
 * the whole value, which in a recursive union takes exponential time.
 *
 * @param values those of all the alternatives
 */
record Tag(String key, List<Object> values) {
  /** The first required key for which two alternatives have different choices. */
  static Optional<Tag> of(Schema.Union union) {
    return union.options().stream()
        .flatMap(Tag::choiceFields)
        .map(Field::name)
        .filter(key -> choices(union, key).distinct().count() > 1)
        .findFirst()
        .map(key -> new Tag(key, choices(union, key).flatMap(List::stream).distinct().toList()));
  }

  /** What the key must hold for this alternative to fit; empty if that cannot be told. */
  Optional<List<Object>> valuesOf(Schema option) {
    return choice(option, key);
  }

  private static Stream<List<Object>> choices(Schema.Union union, String key) {
    return union.options().stream().flatMap(option -> choice(option, key).stream());
  }

  private static Optional<List<Object>> choice(Schema option, String key) {
    return choiceFields(option)
        .filter(field -> field.name().equals(key))
        .findFirst()
        .map(field -> ((Schema.OneOf) field.schema().shape()).values());
  }

  /** Clean-up could still change the value, so what has any is left out. */
  private static Stream<Field> choiceFields(Schema option) {
    return option.before().isEmpty() && option.shape() instanceof Schema.Fields object
        ? object.fields().stream()
            .filter(
                field ->
                    field.required()
                        && field.schema().shape() instanceof Schema.OneOf
                        && field.schema().before().isEmpty()
                        && !field.schema().nullable())
        : Stream.empty();
  }
}
