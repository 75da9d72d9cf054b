package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.budget.Reach;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A record component, a getter or a public field, in that order of preference. */
public sealed interface Property permits Callee, Property.OfField {
  PerClass<Map<String, Property>> TABLE = new PerClass<>(type -> find(type));

  static Map<String, Property> of(Class<?> type) {
    return TABLE.get(type);
  }

  /**
   * The method that {@code x.name} reads where there is no such property: a getter by its full
   * name, as {@code isActive}, or one of the application's that takes nothing and gives something.
   */
  static @Nullable Callee accessor(Class<?> type, String name) {
    for (Callee callee : Methods.named(type, name)) {
      Method method = callee.member();
      if (method.getParameterCount() == 0
          && !callee.isStatic()
          && method.getReturnType() != void.class
          && (!Reach.isJdk(method.getDeclaringClass()) || getterName(method, "is") != null)) {
        return callee;
      }
    }
    return null;
  }

  Member member();

  @Nullable Object read(Object target);

  @Nullable Target target();

  private static Map<String, Property> find(Class<?> type) {
    Map<String, Property> properties = new HashMap<>();
    for (Field field : type.getFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        // A subclass's field comes first, and hides the others of its name.
        properties.putIfAbsent(field.getName(), new OfField(field));
      }
    }
    for (String prefix : List.of("is", "get")) {
      for (Callee callee : Methods.all(type)) {
        String name = getterName(callee.member(), prefix);
        if (name != null) {
          properties.put(name, callee);
        }
      }
    }
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        properties.put(component.getName(), new Callee(type, component.getAccessor()));
      }
    }
    return properties;
  }

  /**
   * The JavaBeans name: {@code getTotal} gives "total", {@code getURL} "URL", and {@code getxPos}
   * "xPos".
   */
  private static @Nullable String getterName(Method method, String prefix) {
    Class<?> result = method.getReturnType();
    if (!method.getName().startsWith(prefix)
        || method.getParameterCount() > 0
        || Modifier.isStatic(method.getModifiers())
        || result == void.class
        || (prefix.equals("is") && result != boolean.class && result != Boolean.class)) {
      return null;
    }
    String name = method.getName().substring(prefix.length());
    boolean keepsCase = name.length() > 1 && Character.isUpperCase(name.charAt(1));
    if (name.isEmpty()
        || (Character.isLowerCase(name.charAt(0)) && !(keepsCase && prefix.equals("get")))) {
      return null;
    }
    return keepsCase ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  /** A public field. */
  record OfField(Field member) implements Property {
    @Override
    public @Nullable Object read(@Nullable Object target) {
      try {
        if (Methods.isPublic(member.getDeclaringClass()) || member.trySetAccessible()) {
          return member.get(target);
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError(e.getMessage(), e);
      }
      throw Methods.closed(member);
    }

    @Override
    public @Nullable Target target() {
      boolean open = Methods.isPublic(member.getDeclaringClass()) || member.trySetAccessible();
      return open ? new Target(Handles.of(member), member, false) : null;
    }
  }
}
