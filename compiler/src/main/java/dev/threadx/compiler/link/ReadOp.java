package dev.threadx.compiler.link;

import dev.threadx.compiler.value.Access;
import dev.threadx.compiler.value.Fault;
import dev.threadx.compiler.value.Missing;
import dev.threadx.compiler.value.Numbers;
import dev.threadx.compiler.value.Numbers.Kind;
import dev.threadx.compiler.value.Spelling;
import dev.threadx.compiler.value.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code get} and {@code [ ]}. Its arguments are the target and the key. */
public final class ReadOp extends Operation {
  private final Missing missing;
  private final @Nullable String name;
  private final @Nullable MethodOp ownGet;
  private final boolean restricted;

  /**
   * Creates the operation.
   *
   * @param name the key, where that is a constant string
   * @param spelledGet whether it is written {@code get}, and so may mean the target's own method
   */
  public ReadOp(Missing missing, @Nullable String name, boolean spelledGet, boolean restricted) {
    super(spelledGet ? "get" : "at", 2);
    this.missing = missing;
    this.name = name;
    this.ownGet = spelledGet ? new MethodOp("get", restricted) : null;
    this.restricted = restricted;
  }

  public Missing missing() {
    return missing;
  }

  public @Nullable String name() {
    return name;
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    Object target = args[0];
    Object key = args[1];
    if (target instanceof Map<?, ?> map) {
      return Access.entry(map, key, missing);
    }
    if (target == null) {
      String read =
          ownGet != null ? "get(" + Text.literal(key) + ")" : "[" + Text.literal(key) + "]";
      throw Fault.operand(0, null, "so " + read + " has nothing to read");
    }
    if (!(key instanceof String) && Access.isIndexed(target)) {
      return Access.element(target, key, missing);
    }
    if (restricted) {
      Policy.checkValues(args);
    }
    Map<String, Property> properties = Property.of(target.getClass());
    Property property = key instanceof String ? properties.get(key) : null;
    if (property != null) {
      if (restricted) {
        Policy.check(target.getClass(), property.member());
      }
      return property.read(target);
    }
    if (ownGet != null && ownGet.resolves(classesOf(args))) {
      return ownGet.call(args);
    }
    if (!(key instanceof String absent)) {
      throw Fault.operand(0, target, "which has no keys or elements to read");
    }
    return missing.answer(
        () ->
            "is absent: "
                + Text.describe(target)
                + " has no property "
                + Text.quote(absent)
                + Spelling.suggest(absent, properties.keySet()));
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    Class<?> target = classes.get(0);
    if (Map.class.isAssignableFrom(target)) {
      return new Target(Readers.ofMap(target, missing));
    }
    if (Numbers.kindOfBox(classes.get(1)) == Kind.INT) {
      return Readers.ofIndexed(target, missing);
    }
    Property property = name == null ? null : Property.of(target).get(name);
    if (property == null || (restricted && !Policy.allows(target, property.member()))) {
      return null;
    }
    return property.target();
  }
}
