package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the checker may ask of a class. The answers are those that linking would give. */
public final class Declarations {
  private Declarations() {}

  public static Map<String, Member> properties(Class<?> type) {
    return Property.of(type).entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, e -> e.getValue().member()));
  }

  public static @Nullable Member property(Class<?> type, String name) {
    Property property = Property.of(type).get(name);
    return property == null ? null : property.member();
  }

  /** Whether the selector names a method or a property of the class. */
  public static boolean isOwnedBy(Class<?> type, Selector selector) {
    return selector.kind() == Selector.Kind.METHOD
        ? !callees(type, selector.name(), false).isEmpty()
        : (selector.kind() == Selector.Kind.AT || selector.kind() == Selector.Kind.GET)
            && selector.args().get(0) instanceof Node.Const key
            && key.value() instanceof String name
            && property(type, name) != null;
  }

  /** What {@code x.name} reads for want of a {@link #property}. */
  public static @Nullable Member accessor(Class<?> type, String name) {
    Callee accessor = Property.accessor(type, name);
    return accessor == null ? null : accessor.member();
  }

  public static List<Method> methods(Class<?> type, String name, boolean statics) {
    return callees(type, name, statics).stream().map(Callee::member).toList();
  }

  /**
   * The class that the member declares for its collection's elements or its map's keys; or Object.
   */
  public static Class<?> elementsOf(Member member) {
    return (member instanceof Field field
                    ? field.getGenericType()
                    : ((Method) member).getGenericReturnType())
                instanceof ParameterizedType generic
            && generic.getRawType() instanceof Class<?> raw
            && Reach.isJdk(raw)
            && (Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw))
            && generic.getActualTypeArguments()[0] instanceof Class<?> element
            && Plain.isScalar(element)
            && !PerClass.isDroppable(element)
        ? element
        : Object.class;
  }

  public static Set<String> methodNames(Class<?> type) {
    return Methods.names(type);
  }

  /** Why no overload takes arguments of exactly these classes, or null if one does. */
  public static @Nullable String mismatch(
      Class<?> type, String name, boolean statics, List<Class<?>> args) {
    List<Callee> candidates = callees(type, name, statics);
    Overloads.Choice choice = Overloads.choose(candidates, args);
    return choice.only() != null ? null : Overloads.failure(choice, candidates, args).getMessage();
  }

  /** The methods by which an object of this class can be called. */
  public static List<Method> calls(Class<?> type) {
    return Functional.callable(type).stream().map(Callee::member).toList();
  }

  private static List<Callee> callees(Class<?> type, String name, boolean statics) {
    List<Callee> own =
        Methods.named(type, name).stream().filter(c -> c.isStatic() == statics).toList();
    return own.isEmpty() && type.isInterface() ? callees(Object.class, name, statics) : own;
  }
}
