package dev.threadx.compiler.library.record;

import dev.threadx.compiler.library.contract.Fields;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.compiler.value.operator.MapBuilder;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.tree.DeclaredType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a record from a map, and converts each value to the type of its component. */
final class Binder {
  private static final Map<Class<?>, Function<String, ?>> FROM_TEXT =
      Map.of(
          LocalDate.class,
          LocalDate::parse,
          LocalTime.class,
          LocalTime::parse,
          LocalDateTime.class,
          LocalDateTime::parse,
          OffsetDateTime.class,
          OffsetDateTime::parse,
          ZonedDateTime.class,
          ZonedDateTime::parse,
          Instant.class,
          Instant::parse,
          Duration.class,
          Duration::parse,
          UUID.class,
          UUID::fromString);

  private static final Set<Class<?>> OPTIONALS =
      Set.of(Optional.class, OptionalInt.class, OptionalLong.class, OptionalDouble.class);

  private record Component(String name, Type generic, DeclaredType type) {}

  private record Layout(List<Component> components, Constructor<?> constructor) {}

  private static final PerClass<Layout> LAYOUTS = new PerClass<>(Binder::layout);

  private final Fields fields;

  /** The keys and indexes that lead to the value in hand. */
  private final List<@Nullable Object> path = new ArrayList<>();

  Binder(Fields fields) {
    this.fields = fields;
  }

  Object record(Map<?, ?> map, DeclaredType type, int depth) {
    Layout layout = LAYOUTS.get(type.raw());
    @Nullable Object[] values = new Object[layout.components.size()];
    for (int i = 0; i < values.length; i++) {
      Component component = layout.components.get(i);
      DeclaredType own =
          type.arguments().isEmpty() ? component.type : type.resolve(component.generic);
      Object value = Records.read(map, component.name);
      if (value == Marker.ABSENT && !OPTIONALS.contains(own.raw())) {
        path.add(component.name);
        throw misfit("is absent" + Spelling.suggestOrList(component.name, map.keySet()));
      }
      values[i] = part(component.name, value == Marker.ABSENT ? null : value, own, depth);
    }
    try {
      return layout.constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      throw Unchecked.rethrow(e.getTargetException());
    } catch (ReflectiveOperationException e) {
      throw Fault.of(
          "cannot build "
              + type.raw().getName()
              + ": its module must open the package "
              + type.raw().getPackageName()
              + " to dev.threadx.compiler",
          e);
    }
  }

  private @Nullable Object part(
      @Nullable Object key, @Nullable Object value, DeclaredType type, int depth) {
    path.add(key);
    Object converted = convert(value, type, Depth.check(depth));
    path.remove(path.size() - 1);
    return converted;
  }

  private @Nullable Object convert(@Nullable Object adapted, DeclaredType type, int depth) {
    Class<?> raw = type.raw();
    if (type.arguments().isEmpty() && Casts.box(raw).isInstance(adapted)) {
      return adapted;
    }
    Object value = Views.plain(adapted);
    if (raw == Optional.class) {
      Object inner = value instanceof Optional<?> optional ? optional.orElse(null) : value;
      return Optional.ofNullable(convert(inner, argument(type, 0), depth));
    }
    if (OPTIONALS.contains(raw)) {
      return optionalPrimitive(value, raw, depth);
    }
    // JSON does not tell 2.0 from 2.
    if (isWhole(raw) && value instanceof Double real && real % 1 == 0 && Math.abs(real) < 0x1p53) {
      value = real.longValue();
    }
    Object built = value == null ? null : build(value, type, depth);
    try {
      return built != null ? built : Casts.to(raw, value);
    } catch (Fault wrongType) {
      String hint =
          raw.isEnum() && value instanceof String name
              ? Spelling.suggestOrList(name, constants(raw).keySet())
              : "";
      throw misfit(wrongType.getMessage() + hint);
    }
  }

  private Object optionalPrimitive(@Nullable Object value, Class<?> raw, int depth) {
    Class<?> box =
        raw == OptionalInt.class
            ? Integer.class
            : raw == OptionalLong.class ? Long.class : Double.class;
    Number number = (Number) convert(value, DeclaredType.of(box), depth);
    if (raw == OptionalInt.class) {
      return number == null ? OptionalInt.empty() : OptionalInt.of(number.intValue());
    }
    if (raw == OptionalLong.class) {
      return number == null ? OptionalLong.empty() : OptionalLong.of(number.longValue());
    }
    return number == null ? OptionalDouble.empty() : OptionalDouble.of(number.doubleValue());
  }

  /** The keys of JSON are all strings, so one may spell a whole number. */
  private static @Nullable Object asKey(@Nullable Object key, DeclaredType type) {
    try {
      return key instanceof String text && isWhole(type.raw()) ? Long.valueOf(text) : key;
    } catch (NumberFormatException spellsNone) {
      return key;
    }
  }

  private static boolean isWhole(Class<?> type) {
    return type == BigInteger.class
        || Numbers.kindOfBox(Casts.box(type)) == Numbers.Kind.INT
        || Casts.box(type) == Long.class;
  }

  /** Null where the value is not one that this type is built from. */
  private @Nullable Object build(Object value, DeclaredType type, int depth) {
    Class<?> raw = type.raw();
    if (value instanceof String text) {
      try {
        return raw.isEnum()
            ? constants(raw).get(text)
            : FROM_TEXT.getOrDefault(raw, other -> null).apply(text);
      } catch (DateTimeException | IllegalArgumentException malformed) {
        return null;
      }
    }
    Map<?, ?> map = raw.isRecord() || raw == Map.class ? fields.of(value) : null;
    if (map != null && raw.isRecord()) {
      return raw.isInstance(value) ? value : record(map, type, depth);
    }
    if (map != null) {
      MapBuilder copy = new MapBuilder();
      map.forEach(
          (key, part) ->
              copy.putNew(
                  part(key, asKey(key, argument(type, 0)), argument(type, 0), depth),
                  part(key, part, argument(type, 1), depth)));
      return copy.build();
    }
    if (!Sequences.isSequence(value)
        || !(raw.isArray() || raw == Set.class || raw == List.class || raw == Collection.class)) {
      return null;
    }
    List<@Nullable Object> elements = Sequences.toList(value);
    Object array =
        raw.isArray() ? Array.newInstance(raw.getComponentType(), elements.size()) : null;
    for (int i = 0; i < elements.size(); i++) {
      elements.set(i, part(i, elements.get(i), argument(type, 0), depth));
      if (array != null) {
        Array.set(array, i, elements.get(i));
      }
    }
    return array != null ? array : raw == Set.class ? new LinkedHashSet<>(elements) : elements;
  }

  private Fault misfit(String phrase) {
    return Fault.of("does not fit: the field " + KeyPath.print(path) + " " + phrase);
  }

  private static DeclaredType argument(DeclaredType type, int index) {
    return index < type.arguments().size()
        ? type.arguments().get(index)
        : DeclaredType.of(Object.class);
  }

  private static Map<String, Object> constants(Class<?> type) {
    return Stream.of(type.getEnumConstants())
        .collect(Collectors.toMap(c -> ((Enum<?>) c).name(), c -> c));
  }

  private static Layout layout(Class<?> type) {
    RecordComponent[] parts = type.getRecordComponents();
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              Stream.of(parts).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.trySetAccessible();
      return new Layout(
          Stream.of(parts)
              .map(
                  c ->
                      new Component(
                          c.getName(), c.getGenericType(), DeclaredType.of(c.getGenericType())))
              .toList(),
          constructor);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
