package dev.threadx.tree;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A class with its type arguments, such as {@code List<Order>}.
 *
 * @param arguments empty where they are not known; for an array, its component type
 */
public record DeclaredType(Class<?> raw, List<DeclaredType> arguments) {
  /** Copies the list. */
  public DeclaredType {
    arguments = List.copyOf(arguments);
  }

  /** A wildcard or a type variable stands for its upper bound. */
  public static DeclaredType of(Type type) {
    return convert(type, Map.of());
  }

  /** The type that a member of this type, or of a supertype, has when it is declared so. */
  public DeclaredType resolve(Type declared) {
    Map<Type, DeclaredType> bindings = new HashMap<>();
    bind(bindings);
    return convert(declared, bindings);
  }

  /** As in Java source, with simple names. */
  @Override
  public String toString() {
    if (raw.isArray() || arguments.isEmpty()) {
      return raw.getSimpleName();
    }
    StringJoiner text = new StringJoiner(", ", raw.getSimpleName() + "<", ">");
    arguments.forEach(argument -> text.add(argument.toString()));
    return text.toString();
  }

  private void bind(Map<Type, DeclaredType> bindings) {
    Type[] parameters = raw.getTypeParameters();
    for (int i = 0; i < Math.min(parameters.length, arguments.size()); i++) {
      bindings.putIfAbsent(parameters[i], arguments.get(i));
    }
    Stream.concat(
            Stream.ofNullable(raw.getGenericSuperclass()), Stream.of(raw.getGenericInterfaces()))
        .forEach(parent -> convert(parent, bindings).bind(bindings));
  }

  private static DeclaredType convert(Type type, Map<Type, DeclaredType> bindings) {
    if (type instanceof Class<?> plain) {
      return new DeclaredType(
          plain, plain.isArray() ? List.of(of(plain.getComponentType())) : List.of());
    }
    if (type instanceof ParameterizedType generic) {
      return new DeclaredType(
          (Class<?>) generic.getRawType(),
          Stream.of(generic.getActualTypeArguments()).map(t -> convert(t, bindings)).toList());
    }
    if (type instanceof GenericArrayType array) {
      DeclaredType component = convert(array.getGenericComponentType(), bindings);
      return new DeclaredType(component.raw.arrayType(), List.of(component));
    }
    if (type instanceof WildcardType wildcard) {
      return convert(wildcard.getUpperBounds()[0], bindings);
    }
    DeclaredType bound = bindings.get(type);
    Type upper = ((TypeVariable<?>) type).getBounds()[0];
    // Raw, since a bound may mention its own variable.
    return bound != null
        ? bound
        : convert(upper instanceof ParameterizedType p ? p.getRawType() : upper, bindings);
  }
}
