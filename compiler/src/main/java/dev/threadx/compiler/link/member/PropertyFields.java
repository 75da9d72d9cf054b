package dev.threadx.compiler.link.member;

import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.Fields;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.sequence.Sequences;
import java.lang.reflect.RecordComponent;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads records and beans as maps of the properties that a policy allows. */
public record PropertyFields(Policy policy) implements Fields {
  /** A record's components in their order; or else the getters and fields, by name. */
  private static final PerClass<List<String>> NAMES =
      new PerClass<>(
          type -> {
            if (type.isRecord()) {
              return Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList();
            }
            return Property.of(type).entrySet().stream()
                .filter(entry -> !Reach.isJdk(entry.getValue().member().getDeclaringClass()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
          });

  @Override
  public @Nullable Map<?, ?> of(@Nullable Object value) {
    if (value instanceof AbstractMap<?, ?> || value instanceof Map<?, ?>) {
      return (Map<?, ?>) value;
    }
    if (value == null
        || Reach.isJdk(value.getClass())
        || value instanceof Enum<?>
        || value instanceof Number
        || value instanceof CharSequence
        || value instanceof Throwable
        || Sequences.isSequence(value)) {
      return null;
    }
    policy.checkValues(new Object[] {value});
    Map<String, Property> allowed = policy.readable(value.getClass());
    return allowed.isEmpty() && !value.getClass().isRecord() ? null : new Bean(value, allowed);
  }

  /** In their order. */
  static Map<String, Property> find(Class<?> type, Policy policy) {
    Map<String, Property> allowed = new LinkedHashMap<>();
    for (String name : NAMES.get(type)) {
      Property property = Objects.requireNonNull(Property.of(type).get(name));
      if (policy.allows(type, property.member())) {
        allowed.put(name, property);
      }
    }
    return Collections.unmodifiableMap(allowed);
  }

  private static final class Bean extends AbstractMap<String, @Nullable Object> {
    private final Object target;
    private final Map<String, Property> properties;

    Bean(Object target, Map<String, Property> properties) {
      this.target = target;
      this.properties = properties;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      Property property = properties.get(key);
      return property == null ? null : property.read(target);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return properties.containsKey(key);
    }

    @Override
    public int size() {
      return properties.size();
    }

    @Override
    public Set<String> keySet() {
      return properties.keySet();
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
      Map<String, @Nullable Object> all = new LinkedHashMap<>();
      properties.forEach((name, property) -> all.put(name, property.read(target)));
      return all.entrySet();
    }

    @Override
    public Collection<@Nullable Object> values() {
      return properties.keySet().stream().<@Nullable Object>map(this::get).toList();
    }
  }
}
