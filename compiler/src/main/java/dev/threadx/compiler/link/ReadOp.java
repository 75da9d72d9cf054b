package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.Property;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.adapt.View;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Numbers.Kind;
import dev.threadx.compiler.value.operator.Access;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code get} and {@code [ ]}. Its arguments are the target and the key. */
public final class ReadOp extends Operation {
  private final Missing missing;
  private final @Nullable String name;
  private final @Nullable MethodOp ownGet;
  private final Policy policy;
  private final @Nullable Class<?> receiver;

  /**
   * Creates the operation.
   *
   * @param name the key, where that is a constant string
   * @param spelledGet whether it is written {@code get}, and so may mean the target's own method
   * @param receiver a class that is known to have the property, or null
   */
  public ReadOp(
      Missing missing,
      @Nullable String name,
      boolean spelledGet,
      Policy policy,
      @Nullable Class<?> receiver) {
    super(spelledGet ? "get" : "at", receiver == null ? 2 : 0);
    this.receiver = receiver;
    this.missing = missing;
    this.name = name;
    this.ownGet = spelledGet ? new MethodOp("get", policy, null) : null;
    this.policy = policy;
  }

  @Override
  public @Nullable Class<?> receiver() {
    return receiver;
  }

  @Override
  Metered.Work work(List<Class<?>> classes) {
    return LazySequence.class.isAssignableFrom(classes.get(0))
        ? Metered.Work.OPEN
        : Metered.ofLooking(classes.subList(1, 2));
  }

  @Override
  void charge(Budget budget, @Nullable Object[] args) {
    if (args[0] instanceof Map<?, ?>) {
      budget.weigh(args[1]);
    }
  }

  @Override
  Target linkAdapted(List<Class<?>> classes, int operand) {
    return name != null && !Optionals.isOne(classes.get(0))
        ? Adapted.reading(this, classes.get(0))
        : super.linkAdapted(classes, operand);
  }

  @Override
  public boolean keeps(Class<?> type) {
    if (Optionals.isOne(type)) {
      return name != null && Property.of(type).containsKey(name);
    }
    // The others that stay themselves have the first say in a read, or a short cut for it.
    return Views.staysItself(type);
  }

  public Missing missing() {
    return missing;
  }

  public @Nullable String name() {
    return name;
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    if (receiver == null
        && args[0] != null
        && !(args[0] instanceof Map<?, ?>)
        && Views.staysItself(args[0].getClass())
        && isForView(args[0].getClass(), classesOf(args))) {
      Object found = name != null ? Views.adapter(args[0].getClass()).get(args[0], name) : null;
      if (found != null) {
        return Views.part(found);
      }
      args[0] = Views.plain(args[0]);
    }
    Object target = args[0];
    Object key = args[1];
    if (receiver == null && target instanceof Map<?, ?> map) {
      return Access.entry(map, key, missing);
    }
    if (target == null) {
      String read =
          ownGet != null ? "get(" + Phrases.literal(key) + ")" : "[" + Phrases.literal(key) + "]";
      throw Fault.operand(0, null, "so " + read + " has nothing to read");
    }
    Object word = key instanceof CharSequence text ? text.toString() : key;
    if (!(word instanceof String) && Access.isIndexed(target)) {
      return Access.element(target, key, missing);
    }
    if (receiver == null) {
      policy.checkValues(args);
    }
    Class<?> owner = receiver != null ? receiver : target.getClass();
    Property property = word instanceof String own ? property(owner, own, classesOf(args)) : null;
    if (property != null) {
      policy.checkProperty(owner, property.member());
      return property.read(target);
    }
    if (ownGet != null && ownGet.resolves(classesOf(args))) {
      return ownGet.call(args);
    }
    if (!(word instanceof String absent)) {
      throw Fault.operand(0, target, "which has no keys or elements to read");
    }
    return missing.answer(
        () ->
            "is absent: "
                + Phrases.describe(target)
                + " has no property "
                + Phrases.quote(absent)
                + Spelling.suggest(absent, Property.of(owner).keySet()));
  }

  /** Whether it is a row that stays itself, but has nothing of its own for this read. */
  private boolean isForView(Class<?> type, List<Class<?>> classes) {
    return Views.staysItself(type)
        && (name == null || ownProperty(type, name) == null)
        && !isOwnGet(type, classes);
  }

  private boolean isOwnGet(Class<?> type, List<Class<?>> classes) {
    return ownGet != null
        && missing != Missing.ABSENT
        && !policy.isRestricted()
        && Views.hasOwnGet(type)
        && ownGet.resolves(classes);
  }

  private static @Nullable Property ownProperty(Class<?> owner, String key) {
    Map<String, Property> all = Property.of(owner);
    Property exact = all.get(key);
    return exact != null
        ? exact
        : Views.getters(owner, key).stream()
            .map(all::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  /** The target's own {@code get} comes before a method that merely has the name. */
  private @Nullable Property property(Class<?> owner, String key, List<Class<?>> classes) {
    Property property = ownProperty(owner, key);
    return property != null || (ownGet != null && ownGet.resolves(classes))
        ? property
        : Property.accessor(owner, key);
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    Class<?> target = receiver != null && classes.get(0) != Void.class ? receiver : classes.get(0);
    if (receiver == null && isForView(target, classes)) {
      return name != null ? Adapted.reading(this, target) : Adapted.viewing(this, classes, 0);
    }
    if (receiver == null
        && ownGet != null
        && isOwnGet(target, classes)
        && (name == null || ownProperty(target, name) == null)) {
      return ownGet.link(classes);
    }
    if (name != null && View.class.isAssignableFrom(target)) {
      return Adapted.reading(this, target);
    }
    if (Map.class.isAssignableFrom(target)) {
      return new Target(Readers.ofMap(target, missing));
    }
    if (Numbers.kindOfBox(classes.get(1)) == Kind.INT) {
      return Readers.ofIndexed(target, missing);
    }
    Property property = name == null ? null : property(target, name, classes);
    if (property == null || !policy.allows(target, property.member())) {
      return null;
    }
    return property.target();
  }
}
