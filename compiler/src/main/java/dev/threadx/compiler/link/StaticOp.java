package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Callee;
import dev.threadx.compiler.link.member.Methods;
import dev.threadx.compiler.link.member.Overloads;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.Property;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Spelling;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code Type.name(args)} or {@code Type.NAME}. Restricted text gets one only from its options. */
public final class StaticOp extends Operation {
  private final List<Callee> candidates;
  private final Property.@Nullable OfField field;

  private final Policy policy;

  private StaticOp(
      String name, List<Callee> candidates, Property.@Nullable OfField field, Policy policy) {
    super(name, 0);
    this.policy = policy;
    this.candidates = candidates;
    this.field = field;
  }

  /** Throws a {@link Fault} if the class has no such static method. */
  public static StaticOp method(Class<?> owner, String name, Policy policy) {
    List<Callee> candidates = Methods.named(owner, name).stream().filter(Callee::isStatic).toList();
    if (candidates.isEmpty()) {
      Stream<Callee> statics = Methods.all(owner).stream().filter(Callee::isStatic);
      throw unknown(owner, "method", name, statics.map(c -> c.member().getName()).toList());
    }
    return new StaticOp(name, candidates, null, policy);
  }

  /** Throws a {@link Fault} if the class has no such static field. */
  public static StaticOp field(Class<?> owner, String name) {
    List<Field> fields =
        Stream.of(owner.getFields()).filter(f -> Modifier.isStatic(f.getModifiers())).toList();
    for (Field field : fields) {
      if (field.getName().equals(name)) {
        return new StaticOp(name, List.of(), new Property.OfField(field), Policy.TRUSTED);
      }
    }
    throw unknown(owner, "field", name, fields.stream().map(Field::getName).toList());
  }

  /** Whether it is a method of the JDK's that only computes a number or makes a scalar. */
  boolean isPure() {
    Class<?> owner = field != null ? Object.class : candidates.get(0).member().getDeclaringClass();
    return owner == Math.class
        ? !label().equals("random")
        : Reach.isJdk(owner)
            && Plain.isScalar(owner)
            && label().matches("of\\w*|valueOf|parse\\w*|fromString");
  }

  @Override
  boolean callsOut() {
    return true;
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    if (field != null) {
      return field.read(null);
    }
    policy.checkValues(args);
    List<Class<?>> classes = classesOf(args);
    Overloads.Choice choice = Overloads.choose(candidates, classes);
    Callee callee = choice.only();
    if (callee == null) {
      throw Overloads.failure(choice, candidates, classes);
    }
    return callee.invoke(null, args, choice.packed());
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    if (field != null) {
      return field.target();
    }
    Overloads.Choice choice = Overloads.choose(candidates, classes);
    Callee callee = choice.only();
    return callee == null || !policy.admits(classes)
        ? null
        : callee.target(classes.size(), choice.packed());
  }

  private static Fault unknown(Class<?> owner, String noun, String name, List<String> known) {
    return Fault.of(
        "is unknown: "
            + owner.getSimpleName()
            + " has no public static "
            + noun
            + " "
            + Phrases.quote(name)
            + Spelling.suggest(name, known));
  }
}
